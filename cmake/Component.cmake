# The language level and warnings of every target in the project.
function(oddsmith_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Compilers and linters spend most of their time in the standard headers, so they read the files of
  # a folder as one. Private names must therefore differ within a folder.
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  # Designated initialisers leave fields at their defaults on purpose.
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
  # GCC guesses that a node refers to the text that it was parsed from, though it lies in the store.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    target_compile_options(${target} PRIVATE -Wno-dangling-reference)
  endif()
endfunction()

# One folder of src/ as the static library oddsmith_<name>, linked to the arguments that follow.
function(oddsmith_component name)
  file(GLOB sources CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/src/${name}/*.cpp")
  add_library(oddsmith_${name} STATIC ${sources})
  oddsmith_configure(oddsmith_${name})
  target_include_directories(oddsmith_${name} PUBLIC
    "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>" "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>")
  set_property(GLOBAL APPEND PROPERTY ODDSMITH_COMPONENTS oddsmith_${name})
  target_link_libraries(oddsmith_${name} ${ARGN})
endfunction()
