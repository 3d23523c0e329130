#include "schema/model/attribution.hpp"

#include "core/xml/namespaces.hpp"

namespace oddsmith {

std::optional<std::string_view> Attribution::release() const {
  for (std::string_view word : split_whitespace(edition)) {
    if (word.ends_with('.')) word.remove_suffix(1);
    if (std::count(word.begin(), word.end(), '.') == 2 &&
        word.find_first_not_of("0123456789.") == std::string_view::npos)
      return word;
  }
  return std::nullopt;
}

std::optional<std::string> Attribution::release_name() const {
  if (is_tei() && release()) return std::string("tei:").append(*release());
  // The numbers of MEI's releases may have only two parts.
  const StringViews words = split_whitespace(edition);
  if (is_mei() && !words.empty() &&
      words.back().find_first_not_of("0123456789.") == std::string_view::npos)
    return std::string("mei:").append(words.back());
  return std::nullopt;
}

std::string Attribution::online_edition() const {
  if (!is_tei()) return {};
  return "https://www.tei-c.org/Vault/P5/" + std::string(release().value_or("current")) +
         "/doc/tei-p5-doc/en/html/";
}

Attribution read_attribution(const xml::Node& document) {
  Attribution attribution;
  const xml::Node* header = (*document.elements().begin()).child(ns::tei, "teiHeader");
  if (header == nullptr) return attribution;
  xml::walk(*header, [&](const xml::Node& node) {
    if (node.is(ns::tei, "title") && attribution.title.empty())
      attribution.title = normalize_space(node.string_value());
    if (node.is(ns::tei, "edition"))  // The TEI puts a no-break space before its number.
      attribution.edition = normalize_space(replace_all(node.string_value(), "\u00A0", " "));
    if (node.is(ns::tei, "licence") && node.attribute("target"))
      attribution.licences.push_back(node.trimmed_attribute("target"));
    return node.local() != "sourceDesc";
  });
  return attribution;
}

}  // namespace oddsmith
