#pragma once

#include <string>
#include <string_view>

/// This header escapes text, so that it stays text when it is appended to XML or HTML.
namespace oddsmith::xml {

void escape_text(std::string& out, std::string_view text);

/// Escapes a value that will stand between double quotes.
void escape_value(std::string& out, std::string_view text);

/// Returns the character that "&name;" stands for, or 0 if XML does not define one.
char32_t referenced_character(std::string_view name);

/// Replaces character references and the five predefined entities, and leaves all else as it is.
std::string unescape(std::string_view text);

}  // namespace oddsmith::xml
