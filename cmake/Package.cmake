# `cpack` makes two Debian packages: oddsmith and liboddsmith-dev.
find_program(DPKG_QUERY dpkg-query)
if(NOT DPKG_QUERY)
  return()
endif()

foreach(package IN ITEMS libosp-dev libcli11-dev libsimde-dev nlohmann-json3-dev)
  install(FILES "/usr/share/doc/${package}/copyright" DESTINATION "${CMAKE_INSTALL_DOCDIR}/licences"
    RENAME "${package}" COMPONENT program OPTIONAL)
endforeach()

# dpkg-shlibdeps cannot see libcurl, which is loaded only for a download.
set(CPACK_DEBIAN_PROGRAM_PACKAGE_DEPENDS libcurl4)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Oddsmith maintainers")
set(CPACK_PACKAGE_DIRECTORY "${PROJECT_BINARY_DIR}/packages")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME oddsmith)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION text)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PROGRAM_PACKAGE_RECOMMENDS "ca-certificates, xdg-utils")
set(CPACK_DEBIAN_PROGRAM_DESCRIPTION "Makes schemas and manuals of TEI and MEI customisations, and validates documents.")
set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME liboddsmith-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS
  "libfmt-dev, libicu-dev, libosp-dev, libpcre2-dev, libxml2-dev, libzip-dev, nlohmann-json3-dev, libcurl4")
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "The headers, static library and CMake package.")
include(CPack)
