#include "output/manual/context.hpp"

namespace oddsmith::manual {

ManualContext::ManualContext(const CompiledOdd& compiled, xml::Arena& arena,
                             xml::ResourceLoader& loader, const WeaveOptions& given,
                             Diagnostics& reported)
    : schema(compiled),
      document(compiled.settings.origin->document()),
      options(given),
      diagnostics(reported),
      build(arena, choose_language(languages())),
      images(loader, build, diagnostics) {}

std::string_view ManualContext::language_of(const xml::Node& node) const {
  if (const auto own = trim(node.inherited("xml:lang").value_or("")); !own.empty()) return own;
  const StringViews declared =
      split_whitespace(schema.settings.origin->trimmed_attribute("docLang"));
  return declared.empty() ? "en" : declared.front();
}

Anchor* ManualContext::chapter(std::string_view id) {
  Anchor*& anchor = chapter_anchors[id];
  if (anchor == nullptr) anchor = anchors.named(id);
  return anchor;
}

Anchor* ManualContext::index_row(const SpecIndex::AttributeIndexEntry& row) {
  return anchors.of(&row, std::string("attribute-").append(row.name));
}

}  // namespace oddsmith::manual
