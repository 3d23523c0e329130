# Makes OpenSP's headers and library known to `target`. Three of the headers use access declarations,
# which C++11 removed and Clang refuses, so the target gets a copy that says `using`.
function(oddsmith_use_opensp target)
  # The static library, if there is one, spares every command the time to load it.
  find_library(OPENSP NAMES libosp.a osp REQUIRED)
  find_path(OPENSP_INCLUDE_DIR OpenSP/SgmlParser.h PATH_SUFFIXES unmended REQUIRED)
  set(copy "${CMAKE_CURRENT_BINARY_DIR}/opensp")
  file(GLOB headers RELATIVE "${OPENSP_INCLUDE_DIR}" "${OPENSP_INCLUDE_DIR}/OpenSP/*")
  foreach(header IN LISTS headers)
    file(READ "${OPENSP_INCLUDE_DIR}/${header}" text)
    string(REGEX REPLACE "\n  ((Ptr<T>|IListBase|IListIterBase)::[a-zA-Z]+;)" "\n  using \\1" text "${text}")
    file(GENERATE OUTPUT "${copy}/${header}" CONTENT "${text}")
  endforeach()
  target_include_directories(${target} SYSTEM PRIVATE "${copy}")
  # Its strings start by copying no bytes from a null pointer.
  target_compile_options(${target} PRIVATE -fno-sanitize=nonnull-attribute)
  target_link_libraries(${target} PRIVATE "${OPENSP}")
endfunction()
