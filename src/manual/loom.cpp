#include "manual/loom.hpp"

namespace oddsmith::manual {

Loom::Loom(const Schema& compiled, xml::Store& store, xml::Loader& loader, Diagnostics& findings)
    : schema(compiled),
      document(compiled.settings.origin->document()),
      diagnostics(findings),
      make(store, choose_language(compiled.settings.documentation_languages)),
      images(loader, make, findings) {}

std::string_view Loom::language_of(const xml::Node& node) const {
  if (const auto own = trim(node.inherited("xml:lang").value_or("")); !own.empty()) return own;
  const Words declared = words(schema.settings.origin->token("docLang"));
  return declared.empty() ? "en" : declared.front();
}

Anchor* Loom::index_row(const Catalogue::Namesakes& row) {
  return anchors.of(&row, std::string("attribute-").append(row.name));
}

Language choose_language(const Words& languages) {
  for (const auto wanted : languages) {
    for (std::size_t i = 0; i < phrase::tag.size(); ++i) {
      if (related_languages(wanted, phrase::tag.at(i))) return {i};
    }
  }
  return {};
}

}  // namespace oddsmith::manual
