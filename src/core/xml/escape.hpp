#pragma once

#include <string>
#include <string_view>

/// Each appends text to XML or HTML so that it stays text.
namespace oddsmith::xml {

void escape_text(std::string& out, std::string_view text);

/// For a value between double quotes.
void escape_value(std::string& out, std::string_view text);

/// Replaces character references and the five predefined entities, and leaves all else as it is.
std::string unescape(std::string_view text);

}  // namespace oddsmith::xml
