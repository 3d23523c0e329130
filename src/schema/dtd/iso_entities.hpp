#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace oddsmith::dtd {

/// " name=HEX" for each entity in the sets of ISO 8879. The build makes it.
extern const std::string_view iso_characters;

/// What an SDATA entity stands for, if it is declared as ISO 8879 does it, with "[eacute]".
std::optional<std::string> character_for(std::string_view name, std::string_view text);

/// The declarations of all those entities.
std::string iso_declarations();

}  // namespace oddsmith::dtd
