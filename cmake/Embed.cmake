# Builds text files into a target. The header declares each as an `extern const std::string_view` in
# the namespace, and each further argument is NAME=FILE.
function(oddsmith_embed target header namespace)
  string(MAKE_C_IDENTIFIER "${namespace}" stem)
  set(output "${CMAKE_CURRENT_BINARY_DIR}/embedded/${stem}.cpp")
  set(script "${CMAKE_CURRENT_FUNCTION_LIST_DIR}/WriteEmbedded.cmake")
  list(JOIN ARGN "|" strings)
  list(TRANSFORM ARGN REPLACE "^[a-z_]+=" "" OUTPUT_VARIABLE files)
  add_custom_command(OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" "-DHEADER=${header}" "-DNAMESPACE=${namespace}" "-DSTRINGS=${strings}"
      "-DOUTPUT=${output}" -P "${script}"
    DEPENDS ${files} "${script}"
    VERBATIM)
  target_sources(${target} PRIVATE "${output}")
  set_source_files_properties("${output}" PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)
endfunction()

# Turns each TOML file of a folder into a table of the manual's phrases. A line `key = "words"` becomes
# an initialiser of C++, so that the compiler finds a phrase that is missing.
function(oddsmith_embed_languages target folder)
  file(GLOB files CONFIGURE_DEPENDS "${folder}/*.toml")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(tables "")
  set(languages "")
  foreach(file IN LISTS files)
    cmake_path(GET file STEM tag)
    string(MAKE_C_IDENTIFIER "table_${tag}" name)
    file(READ "${file}" text)
    string(REGEX REPLACE "\n#[^\n]*" "" text "\n${text}")
    string(REGEX REPLACE "\n([a-z_]+ = \"[^\n]*\")" "\n    .\\1," text "${text}")
    string(APPEND tables "constexpr Phrases ${name}{${text}};\n")
    string(APPEND languages "Language(${name}), ")
  endforeach()
  configure_file("${folder}/all.cpp.in" embedded/languages.cpp @ONLY)
  target_sources(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/embedded/languages.cpp")
endfunction()
