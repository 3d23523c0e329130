# Run as a script: writes the files STYLE and SCRIPT into OUTPUT as the strings of render/assets.hpp.
file(READ "${STYLE}" style)
file(READ "${SCRIPT}" script)
file(WRITE "${OUTPUT}" "#include \"render/assets.hpp\"
const std::string_view oddsmith::render::assets::style = R\"asset(${style})asset\";
const std::string_view oddsmith::render::assets::script = R\"asset(${script})asset\";
")
