# Builds the Unicode values of the entity sets of ISO 8879, as sgml-data has them, into `target`.
function(oddsmith_embed_iso_characters target)
  find_path(ISO_ENTITIES ISOlat1.ent REQUIRED
    PATHS /usr/share /usr/local/share PATH_SUFFIXES xml/entities/xml-iso-entities-8879.1986)
  file(GLOB sets "${ISO_ENTITIES}/ISO*.ent")
  set(table "")
  foreach(path IN LISTS sets)
    file(READ "${path}" text)
    string(REGEX MATCHALL "<!ENTITY[ \t]+[A-Za-z0-9.]+[ \t]+\"&#x[0-9A-Fa-f]+" found "${text}")
    foreach(each IN LISTS found)
      string(REGEX REPLACE "<!ENTITY[ \t]+([A-Za-z0-9.]+)[ \t]+\"&#x" " \\1=" each "${each}")
      string(APPEND table "${each}")
    endforeach()
  endforeach()
  file(CONFIGURE OUTPUT iso_characters.cpp CONTENT "#include \"dtd/iso_entities.hpp\"
const std::string_view oddsmith::dtd::iso_characters = \" lt=3C amp=26${table} \";
")
  target_sources(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/iso_characters.cpp")
endfunction()
