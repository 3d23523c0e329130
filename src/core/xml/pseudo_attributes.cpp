#include "core/xml/pseudo_attributes.hpp"

#include "core/base/text.hpp"
#include "core/xml/escape.hpp"

namespace oddsmith::xml {

std::optional<PseudoAttributes> PseudoAttributes::read(std::string_view text) {
  PseudoAttributes result;
  for (text = trim(text); !text.empty(); text = trim(text)) {
    const std::size_t equals = text.find('=');
    if (equals == std::string_view::npos) return std::nullopt;
    const std::string_view name = trim(text.substr(0, equals));
    if (split_whitespace(name).size() != 1 || is_one_of(result.names(), name)) return std::nullopt;

    text = trim(text.substr(equals + 1));
    if (!text.starts_with('"') && !text.starts_with('\'')) return std::nullopt;
    const std::size_t close = text.find(text.front(), 1);
    if (close == std::string_view::npos) return std::nullopt;
    result.pairs_.emplace_back(name, unescape(text.substr(1, close - 1)));
    text.remove_prefix(close + 1);
  }
  return result;
}

std::string PseudoAttributes::operator[](std::string_view name) const {
  for (const auto& [key, value] : pairs_) {
    if (key == name) return std::string(trim(value));
  }
  return {};
}

std::string PseudoAttributes::names() const {
  StringViews all;
  for (const auto& pair : pairs_) all.push_back(pair.first);
  return join(all, " ");
}

}  // namespace oddsmith::xml
