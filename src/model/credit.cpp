#include "model/credit.hpp"

#include "xml/namespaces.hpp"

namespace oddsmith {

std::optional<std::string_view> Credit::release() const {
  for (std::string_view word : words(edition)) {
    if (word.ends_with('.')) word.remove_suffix(1);
    if (std::count(word.begin(), word.end(), '.') == 2 &&
        word.find_first_not_of("0123456789.") == std::string_view::npos)
      return word;
  }
  return std::nullopt;
}

Credit credit_of(const xml::Node& document) {
  Credit credit;
  const xml::Node* header = (*document.elements().begin()).child(ns::tei, "teiHeader");
  if (header == nullptr) return credit;
  xml::walk(*header, [&](const xml::Node& node) {
    if (node.is(ns::tei, "title") && credit.title.empty())
      credit.title = normalize_space(node.string_value());
    if (node.is(ns::tei, "edition"))  // The TEI puts a no-break space before its number.
      credit.edition = normalize_space(replace_all(node.string_value(), "\u00A0", " "));
    if (node.is(ns::tei, "licence") && node.attribute("target"))
      credit.licences.push_back(node.token("target"));
    return node.local() != "sourceDesc";
  });
  return credit;
}

}  // namespace oddsmith
