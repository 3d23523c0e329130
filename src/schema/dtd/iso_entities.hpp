#pragma once

#include <optional>
#include <string>
#include <string_view>

/// This header maps the character entities of ISO 8879 (annex D) to Unicode.
namespace oddsmith::dtd {

/// This has " name=HEX" for each entity in the sets of ISO 8879. The build makes it.
extern const std::string_view iso_characters;

/// Returns what an SDATA entity stands for, if it is declared as ISO 8879 does it, with "[eacute]".
std::optional<std::string> character_for(std::string_view name, std::string_view text);

/// Returns the declarations of all those entities.
std::string iso_declarations();

}  // namespace oddsmith::dtd
