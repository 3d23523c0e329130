# Run as a script: writes the strings of COMPONENT/assets.hpp into OUTPUT. STRINGS is NAME=FILE|...
set(source "#include \"${COMPONENT}/assets.hpp\"\nusing namespace std::string_view_literals;\n")
string(REPLACE "|" ";" strings "${STRINGS}")
foreach(each IN LISTS strings)
  string(REGEX MATCH "^([a-z]+)=(.*)" ignored "${each}")
  file(READ "${CMAKE_MATCH_2}" text)
  string(APPEND source
    "const std::string_view oddsmith::${COMPONENT}::assets::${CMAKE_MATCH_1} = R\"asset(${text})asset\"sv;\n")
endforeach()
file(WRITE "${OUTPUT}" "${source}")
