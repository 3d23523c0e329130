# Bundles the style sheet and the script of the HTML manuals, and builds them into `target`.
function(oddsmith_embed_manual_assets target)
  set(web "${PROJECT_SOURCE_DIR}/web/manual")
  set(out "${CMAKE_CURRENT_BINARY_DIR}/manual-assets")
  file(GLOB inputs CONFIGURE_DEPENDS "${web}/*.ts" "${web}/*.css")
  add_custom_command(OUTPUT "${out}/assets.cpp"
    COMMAND "${ESBUILD}" "${web}/main.ts" "${web}/style.css" --bundle --minify --target=es2020
      --log-level=warning "--outdir=${out}"
    COMMAND "${CMAKE_COMMAND}" "-DSTYLE=${out}/style.css" "-DSCRIPT=${out}/main.js"
      "-DOUTPUT=${out}/assets.cpp" -P "${PROJECT_SOURCE_DIR}/cmake/Embed.cmake"
    DEPENDS ${inputs} "${PROJECT_SOURCE_DIR}/cmake/Embed.cmake"
    VERBATIM)
  target_sources(${target} PRIVATE "${out}/assets.cpp")
endfunction()
