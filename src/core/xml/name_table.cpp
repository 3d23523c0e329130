#include "core/xml/name_table.hpp"

#include "core/xml/namespaces.hpp"

namespace oddsmith::xml {

NameTable::NameTable(Arena& arena) : arena_(arena), namespaces_{{"xml", ns::xml}} {}

Symbol* NameTable::add(std::string_view text, const Key& key, std::size_t slot) {
  if (entries_.size() >= slots_.size() / 2) return nullptr;
  const std::size_t colon = text.find(':');
  const bool has_prefix = colon != std::string_view::npos;
  if (!is_ncname(text.substr(colon + 1)) || (has_prefix && !is_ncname(text.substr(0, colon))))
    return nullptr;

  const std::string_view saved = arena_.save(text);
  const std::string_view prefix = saved.substr(0, has_prefix ? colon : 0);
  symbols_.push_back({.qualified = saved,
                      .prefix = prefix,
                      .local = saved.substr(colon + 1),
                      .prefix_namespace = &namespaces_[prefix],
                      .declares_namespace = text == "xmlns" || prefix == "xmlns"});
  entries_.push_back({key, &symbols_.back()});
  slots_[slot] = static_cast<std::uint16_t>(entries_.size());
  return &symbols_.back();
}

const Name* NameTable::add_name(Symbol& symbol, std::string_view uri) {
  if (uri.empty() && !symbol.prefix.empty()) return nullptr;
  return symbol.names.emplace_back(uri.data(), arena_.make_name(uri, symbol.prefix, symbol.local))
      .second;
}

bool NameTable::bind(std::string_view prefix, std::string_view uri) {
  constexpr std::size_t most_namespaces = 100;
  const bool is_reserved = prefix == "xml" || prefix == "xmlns" || uri == ns::xml ||
                           uri == "http://www.w3.org/2000/xmlns/";
  if (is_reserved || (uri.empty() && !prefix.empty()) || uris_.size() > most_namespaces)
    return false;
  auto interned = uris_.find(uri);
  if (interned == uris_.end()) interned = uris_.insert(arena_.save(uri)).first;
  std::string_view& bound = namespaces_[prefix];
  shadowed_.emplace_back(&bound, bound);
  bound = *interned;
  return true;
}

}  // namespace oddsmith::xml
