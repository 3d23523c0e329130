#include "schema/model/compiled_odd.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/diagnostics/suggestions.hpp"

namespace oddsmith {

const Exclusion* SpecSet::find_exclusion(std::string_view key) const {
  const auto found = exclusions.find(key);
  return found == exclusions.end() ? nullptr : &found->second;
}

Hint SpecSet::hint_for(std::string_view key, SpecKind kind) const {
  if (const Spec* other = specs.find(key)) {
    return fmt::format("'{}' is declared by <{}>", key, tag_of(other->kind));
  }
  if (const Exclusion* exclusion = find_exclusion(key)) {
    // To bring in something of another kind would not help.
    if (kind == SpecKind::pattern || kinds_compatible(exclusion->kind, kind))
      return exclusion->explain(key);
    return fmt::format("in the source, '{}' is declared by <{}>", key, tag_of(exclusion->kind));
  }
  StringViews candidates = specs.idents(kind);
  for (const auto& [other, exclusion] : exclusions) {
    if (kind == SpecKind::pattern || kinds_compatible(exclusion.kind, kind))
      candidates.push_back(other);
  }
  // Datatypes changed their names in P5 3.0.
  const std::string renamed = fmt::format("tei{}", key);
  return contains(candidates, renamed) ? suggest(key, renamed) : did_you_mean(key, candidates);
}

std::vector<const xml::Node*> SpecSet::source_documents() const {
  std::vector<const xml::Node*> documents;
  const SourceText* last = nullptr;
  for (const auto& spec : specs) {
    if (spec.selected_by == nullptr || spec.origin->source == last) continue;
    last = spec.origin->source;
    const xml::Node* document = &spec.origin->document();
    if (document != &settings.origin->document() && !contains(documents, document))
      documents.push_back(document);
  }
  return documents;
}

}  // namespace oddsmith
