# Compiles `target` against cpp-httplib, but leaves the loading of it to editor/server.cpp. Debian's
# build sets up OpenSSL as it is loaded, which would double the time that every command needs to start.
# The references are made weak, and are bound when they are first called.
function(oddsmith_use_httplib target)
  # Where it is only a header, as its makers give it out, there is nothing to load.
  find_package(httplib CONFIG QUIET)
  if(httplib_FOUND AND NOT HTTPLIB_IS_COMPILED)
    target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:httplib::httplib>)
    return()
  endif()

  find_package(PkgConfig REQUIRED)
  pkg_check_modules(HTTPLIB REQUIRED cpp-httplib)
  file(REAL_PATH "${HTTPLIB_LINK_LIBRARIES}" library)
  string(REGEX MATCH "libcpp-httplib\\.so\\.[0-9]+\\.[0-9]+" name "${library}")
  # The sanitizer would look for the type information of the library before that is loaded.
  target_compile_options(${target} PRIVATE ${HTTPLIB_CFLAGS} -fno-sanitize=vptr)
  # Packagers' flags must not undo this: objcopy needs machine code, and late binding needs the PLT.
  target_compile_options(${target} PRIVATE -fno-lto -fplt)
  set_target_properties(${target} PROPERTIES INTERPROCEDURAL_OPTIMIZATION OFF)
  target_compile_definitions(${target} PRIVATE ODDSMITH_HTTPLIB="${name}")
  add_custom_command(TARGET ${target} POST_BUILD
    COMMAND "${CMAKE_OBJCOPY}" --wildcard "--weaken-symbol=_Z*7httplib*" "$<TARGET_FILE:${target}>" VERBATIM)
  target_link_options(${target} INTERFACE "LINKER:-z,lazy,-z,dynamic-undefined-weak")
endfunction()
