# Bundles web/<name>/ into a script and a style sheet, and builds them into a target as the strings
# `script` and `style`. Each further argument is NAME=FILE, for one more string.
function(oddsmith_embed_web_page target header namespace name entry)
  set(web "${PROJECT_SOURCE_DIR}/web/${name}")
  set(bundle "${CMAKE_CURRENT_BINARY_DIR}/${name}-assets")
  file(GLOB_RECURSE inputs CONFIGURE_DEPENDS "${web}/*")
  add_custom_command(OUTPUT "${bundle}/main.js" "${bundle}/style.css"
    COMMAND "${ESBUILD}" "${web}/${entry}" "${web}/style.css" --bundle --minify --target=es2020
      --jsx=automatic --jsx-import-source=preact --log-level=warning "--outdir=${bundle}"
    DEPENDS ${inputs}
    VERBATIM)
  oddsmith_embed(${target} ${header} ${namespace} "script=${bundle}/main.js" "style=${bundle}/style.css" ${ARGN})
endfunction()
