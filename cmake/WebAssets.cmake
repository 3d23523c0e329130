# Bundles web/<name>/, and builds its style sheet and its script into `target` as the strings of
# <component>/assets.hpp. Each further argument is NAME=FILE, for one more string.
function(oddsmith_embed_web_assets target component name entry)
  set(web "${PROJECT_SOURCE_DIR}/web/${name}")
  set(out "${CMAKE_CURRENT_BINARY_DIR}/${name}-assets")
  file(GLOB_RECURSE inputs CONFIGURE_DEPENDS "${web}/*")
  set(strings "style=${out}/style.css" "script=${out}/main.js" ${ARGN})
  list(JOIN strings "|" joined)
  list(TRANSFORM ARGN REPLACE "^[a-z]+=" "" OUTPUT_VARIABLE further)
  add_custom_command(OUTPUT "${out}/assets.cpp"
    COMMAND "${ESBUILD}" "${web}/${entry}" "${web}/style.css" --bundle --minify --target=es2020
      --jsx=automatic --jsx-import-source=preact --log-level=warning "--outdir=${out}"
    COMMAND "${CMAKE_COMMAND}" "-DCOMPONENT=${component}" "-DSTRINGS=${joined}"
      "-DOUTPUT=${out}/assets.cpp" -P "${PROJECT_SOURCE_DIR}/cmake/Embed.cmake"
    DEPENDS ${inputs} ${further} "${PROJECT_SOURCE_DIR}/cmake/Embed.cmake"
    VERBATIM)
  target_sources(${target} PRIVATE "${out}/assets.cpp")
  set_source_files_properties("${out}/assets.cpp" PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()

function(oddsmith_embed_manual_assets target)
  oddsmith_embed_web_assets(${target} render manual main.ts)
endfunction()

function(oddsmith_embed_editor_assets target)
  if(NOT EXISTS "${PROJECT_SOURCE_DIR}/node_modules/preact")
    execute_process(COMMAND npm ci --omit=dev --silent --ignore-scripts --no-audit --no-fund
      WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}" COMMAND_ERROR_IS_FATAL ANY)
  endif()
  oddsmith_embed_web_assets(${target} editor editor main.tsx
    "page=${PROJECT_SOURCE_DIR}/web/editor/index.html"
    "example=${PROJECT_SOURCE_DIR}/examples/letters/letters.odd")
endfunction()
