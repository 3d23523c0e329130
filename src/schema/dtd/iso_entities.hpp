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

/// An SGML declaration for ASCII allows such characters by their numbers alone.
std::string with_latin1_by_number(std::string_view text);

/// In double quotes, for an entity whose text has markup and references in it.
std::string as_text_value(std::string_view text);

/// In double quotes, such that a reference to the entity gives just this text.
std::string as_entity_value(std::string_view text);

}  // namespace oddsmith::dtd
