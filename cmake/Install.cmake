# What `cmake --install` puts where. The components are `program` and `library`.
include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/Oddsmith")
install(TARGETS oddsmith_library EXPORT OddsmithTargets ARCHIVE COMPONENT library)
install(DIRECTORY include/oddsmith TYPE INCLUDE COMPONENT library)
install(EXPORT OddsmithTargets NAMESPACE Oddsmith:: DESTINATION "${package_folder}" COMPONENT library)
write_basic_package_version_file(OddsmithConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/OddsmithConfig.cmake "${PROJECT_BINARY_DIR}/OddsmithConfigVersion.cmake"
  DESTINATION "${package_folder}" COMPONENT library)

if(NOT ODDSMITH_PROGRAM)
  return()
endif()

install(TARGETS oddsmith COMPONENT program)
install(FILES README.md CHANGELOG.md CONTRIBUTING.md LICENSE TYPE DOC COMPONENT program)
install(DIRECTORY docs examples TYPE DOC USE_SOURCE_PERMISSIONS COMPONENT program)

function(oddsmith_install_generated kind path)
  cmake_path(GET path FILENAME name)
  cmake_path(GET path PARENT_PATH folder)
  set(file "${PROJECT_BINARY_DIR}/generated/${name}")
  file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/generated")
  add_custom_command(OUTPUT "${file}" COMMAND oddsmith generate ${kind} > "${file}" DEPENDS oddsmith VERBATIM)
  add_custom_target(oddsmith_generate_${kind} ALL DEPENDS "${file}")
  install(FILES "${file}" DESTINATION "${folder}" COMPONENT program)
endfunction()
oddsmith_install_generated(man "${CMAKE_INSTALL_MANDIR}/man1/oddsmith.1")
oddsmith_install_generated(bash "${CMAKE_INSTALL_DATADIR}/bash-completion/completions/oddsmith")
oddsmith_install_generated(zsh "${CMAKE_INSTALL_DATADIR}/zsh/vendor-completions/_oddsmith")
oddsmith_install_generated(fish "${CMAKE_INSTALL_DATADIR}/fish/vendor_completions.d/oddsmith.fish")

# The licences of what is built into the program are installed with it. cmake/Package.cmake adds
# those of Debian's libraries.
file(GLOB licences node_modules/preact/LICENSE node_modules/@codemirror/*/LICENSE node_modules/@lezer/*/LICENSE
  node_modules/@marijn/*/LICENSE node_modules/crelt/LICENSE node_modules/style-mod/LICENSE node_modules/w3c-keyname/LICENSE)
foreach(path IN LISTS licences)
  string(REGEX REPLACE ".*node_modules/@?(.*)/[^/]*$" "\\1" name "${path}")
  string(REPLACE "/" "-" name "${name}")
  install(FILES "${path}" DESTINATION "${CMAKE_INSTALL_DOCDIR}/licences" RENAME "${name}" COMPONENT program)
endforeach()
