#include "model/schema.hpp"

#include <fmt/core.h>

#include <utility>

#include "base/spelling.hpp"

namespace oddsmith {

const Absence* Vocabulary::absence_of(std::string_view key) const {
  const auto found = absences.find(key);
  return found == absences.end() ? nullptr : &found->second;
}

std::string Vocabulary::hint_for(std::string_view key, SpecKind kind) const {
  if (const Spec* other = specs.find(key)) {
    return fmt::format("'{}' is declared by <{}>", key, tag_of(other->kind));
  }
  if (const Absence* absence = absence_of(key)) {
    // To bring in something of another kind would not help.
    if (kind == SpecKind::pattern || are_akin(absence->kind, kind)) return absence->explain(key);
    return fmt::format("in the source, '{}' is declared by <{}>", key, tag_of(absence->kind));
  }
  Words candidates = specs.idents(kind);
  for (const auto& [other, absence] : absences) {
    if (kind == SpecKind::pattern || are_akin(absence.kind, kind)) candidates.push_back(other);
  }
  // Datatypes changed their names in P5 3.0.
  const std::string renamed = fmt::format("tei{}", key);
  return contains(candidates, renamed) ? fmt::format("did you mean '{}'?", renamed)
                                       : did_you_mean(key, candidates);
}

std::vector<const xml::Node*> Vocabulary::source_documents() const {
  std::vector<const xml::Node*> documents;
  const SourceText* last = nullptr;
  for (const auto& spec : specs) {
    if (spec.selected_by == nullptr ||
        std::exchange(last, spec.origin->source) == spec.origin->source)
      continue;
    const xml::Node* document = &spec.origin->document();
    if (document != &settings.origin->document() && !contains(documents, document))
      documents.push_back(document);
  }
  return documents;
}

}  // namespace oddsmith
