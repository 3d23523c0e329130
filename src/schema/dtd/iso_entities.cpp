#include "schema/dtd/iso_entities.hpp"

#include <fmt/core.h>

#include <charconv>

#include "core/base/text.hpp"

namespace oddsmith::dtd {

std::optional<std::string> character_for(std::string_view name, std::string_view text) {
  if (count_characters(text) == 1 && static_cast<unsigned char>(text.front()) >= 0x80)
    return std::string(text);
  // Projects gave names such as "par" and "and" meanings of their own, so the name alone says
  // nothing.
  if (text.size() < 3 || !text.starts_with('[') || !text.ends_with(']')) return std::nullopt;
  const std::string_view key = trim(text.substr(1, text.size() - 2));
  const auto at = iso_characters.find(fmt::format(" {}=", key));
  if (at == std::string_view::npos || (key != name && !text.ends_with(" ]"))) return std::nullopt;
  unsigned code = 0;
  std::from_chars(&iso_characters[at + key.size() + 2],
                  iso_characters.data() + iso_characters.size(), code, 16);
  std::string character;
  append_utf8(character, code);
  return character;
}

std::string iso_declarations() {
  std::string text;
  for (const auto entry : split_whitespace(iso_characters))
    text += fmt::format("<!ENTITY {0} SDATA '[{0}]'>\n", entry.substr(0, entry.find('=')));
  return text;
}

}  // namespace oddsmith::dtd
