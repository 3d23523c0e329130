cmake_minimum_required(VERSION 3.25)
project(Oddsmith VERSION 0.1.0 DESCRIPTION "A toolchain for ODD" LANGUAGES CXX)

option(ODDSMITH_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})

find_package(CLI11 REQUIRED)
find_package(CURL REQUIRED)
find_package(fmt REQUIRED)
find_package(LibXml2 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_library(LIBZIP zip REQUIRED)
find_path(LIBZIP_INCLUDE_DIR zip.h REQUIRED)
find_package(Threads REQUIRED)
find_library(PCRE2 pcre2-8 REQUIRED)
# The static library, if there is one, spares every command the time to load it.
find_library(OPENSP NAMES libosp.a osp REQUIRED)
find_program(ESBUILD esbuild REQUIRED)

include(cmake/Component.cmake)
include(cmake/IsoCharacters.cmake)
include(cmake/ManualAssets.cmake)
add_subdirectory(src)

if(ODDSMITH_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
