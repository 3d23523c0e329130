# The library is everything but the command line and the editor. Other projects see only its public
# headers. tests/architecture/ holds its folders to their order.
add_library(oddsmith_library STATIC)
add_library(Oddsmith::oddsmith ALIAS oddsmith_library)
set_target_properties(oddsmith_library PROPERTIES EXPORT_NAME oddsmith OUTPUT_NAME oddsmith)
oddsmith_add_folders(oddsmith_library core schema odd output analysis legacy app/commands)
target_include_directories(oddsmith_library
  PUBLIC "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
  PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
target_include_directories(oddsmith_library SYSTEM PRIVATE "${LIBZIP_INCLUDE_DIR}" "${PCRE2_INCLUDE_DIR}"
  "${SIMDE_INCLUDE_DIR}")
target_link_libraries(oddsmith_library PRIVATE
  fmt::fmt ICU::uc LibXml2::LibXml2 nlohmann_json::nlohmann_json "${LIBZIP}" "${PCRE2}")
oddsmith_add_platform(oddsmith_library)
if(NOT EMSCRIPTEN)
  oddsmith_add_folders(oddsmith_library app/library)
endif()
oddsmith_use_opensp(oddsmith_library)

set(classic_dtd "${CMAKE_CURRENT_SOURCE_DIR}/legacy/sgml/classic_dtd")
oddsmith_embed(oddsmith_library legacy/sgml/classic_dtd.hpp sgml
  "odd_dtd=${classic_dtd}/odd.dtd" "tiny_dtd=${classic_dtd}/tiny.dtd" "tinyents_dtd=${classic_dtd}/tinyents.dtd")
oddsmith_embed(oddsmith_library legacy/p5/mapping.hpp p5 "built_in_mapping=${CMAKE_CURRENT_SOURCE_DIR}/legacy/p5/mapping.txt")
set(iso_entities "${CMAKE_CURRENT_BINARY_DIR}/iso-entities.txt")
oddsmith_list_iso_entities("${iso_entities}")
oddsmith_embed(oddsmith_library schema/dtd/iso_entities.hpp dtd "iso_characters=${iso_entities}")
oddsmith_embed_web_page(oddsmith_library output/manual_writers/assets.hpp manual_writers::assets manual main.ts)

oddsmith_embed_languages(oddsmith_library "${CMAKE_CURRENT_SOURCE_DIR}/output/manual/languages")

if(NOT ODDSMITH_PROGRAM)
  return()
endif()

if(NOT EXISTS "${PROJECT_SOURCE_DIR}/node_modules/preact")
  message(FATAL_ERROR "The editor needs packages from npm. Run 'npm ci' in ${PROJECT_SOURCE_DIR} first.")
endif()
find_package(CLI11 REQUIRED)
find_path(TOML_INCLUDE_DIR toml++/toml.h REQUIRED)

# The shells are a library of their own, so that tests can run them in memory.
add_library(oddsmith_shells STATIC)
oddsmith_add_folders(oddsmith_shells app/cli app/editor app/lsp app/project app/reports app/workspace)
target_include_directories(oddsmith_shells SYSTEM PRIVATE "${TOML_INCLUDE_DIR}")
target_include_directories(oddsmith_shells PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(oddsmith_shells PRIVATE ODDSMITH_VERSION="${PROJECT_VERSION}")
target_link_libraries(oddsmith_shells
  PUBLIC oddsmith_library fmt::fmt LibXml2::LibXml2 nlohmann_json::nlohmann_json
  PRIVATE CLI11::CLI11)
oddsmith_embed_web_page(oddsmith_shells app/editor/assets.hpp editor::assets editor main.tsx
  "page=${PROJECT_SOURCE_DIR}/web/editor/index.html" "example=${PROJECT_SOURCE_DIR}/examples/letters/letters.odd")
oddsmith_embed(oddsmith_shells app/workspace/assets.hpp workspace::assets
  "odd_vocabulary=${CMAKE_CURRENT_SOURCE_DIR}/app/workspace/odd_vocabulary.rnc")

add_executable(oddsmith)
if(EMSCRIPTEN)
  oddsmith_add_folders(oddsmith app/wasm)
else()
  # cpp-httplib's makers give it a CMake package, and Debian gives it a file for pkg-config.
  find_package(httplib CONFIG QUIET)
  if(NOT httplib_FOUND)
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(HTTPLIB REQUIRED IMPORTED_TARGET cpp-httplib)
    add_library(httplib::httplib ALIAS PkgConfig::HTTPLIB)
  endif()
  oddsmith_add_folders(oddsmith_shells app/editor_server app/lsp_stdio)
  target_link_libraries(oddsmith_shells PRIVATE httplib::httplib)
  target_sources(oddsmith PRIVATE app/main.cpp)
  oddsmith_configure(oddsmith)
endif()
oddsmith_link_program(oddsmith)
target_link_libraries(oddsmith PRIVATE oddsmith_shells)
set_target_properties(oddsmith PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
