# oddsmith_embed() runs this script during the build.
set(source "#include \"${HEADER}\"\nusing namespace std::string_view_literals;\n")
string(REPLACE "|" ";" strings "${STRINGS}")
foreach(each IN LISTS strings)
  string(REGEX MATCH "^([a-z_]+)=(.*)" ignored "${each}")
  file(READ "${CMAKE_MATCH_2}" text)
  string(APPEND source
    "const std::string_view oddsmith::${NAMESPACE}::${CMAKE_MATCH_1} = R\"embedded(${text})embedded\"sv;\n")
endforeach()
file(WRITE "${OUTPUT}" "${source}")
