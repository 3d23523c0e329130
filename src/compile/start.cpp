#include "compile/start.hpp"

#include <fmt/core.h>

#include "compile/pattern_names.hpp"

namespace oddsmith::compile {

Draft choose_start(Draft draft, Diagnostics& diagnostics) {
  const xml::Node& schema_spec = *draft.settings.origin;
  const Words wanted = draft.settings.start.value_or(Words{"TEI", "teiCorpus"});
  const PatternNames names(draft);
  Words found;
  Words missing;
  for (const auto name : wanted) {
    const Spec* spec = names.find_spec(name);
    const bool is_usable = spec != nullptr && spec->kind != SpecKind::attribute_class;
    (is_usable ? found : missing).push_back(is_usable ? spec->key : name);
  }
  const bool has_root = !found.empty() || !draft.further_starts.empty();
  if (schema_spec.token("start").empty()) {
    missing.clear();
    if (!has_root) {
      diagnostics.error(
          {"no-start", schema_spec.position(), "the schema has no root element",
           "name one in start=\"...\"; without that it is 'TEI', and " +
               (draft.absence_of("TEI") != nullptr ? draft.hint_for("TEI", SpecKind::element)
                                                   : "there is no such element")});
    }
  }
  for (const auto name : missing) {
    Finding finding{"no-start", schema_spec.value_position("start", name),
                    fmt::format("the schema has no element '{}' to start with", name),
                    draft.hint_for(name, SpecKind::element)};
    has_root ? diagnostics.warning(std::move(finding)) : diagnostics.error(std::move(finding));
  }
  draft.settings.start = std::move(found);
  return draft;
}

}  // namespace oddsmith::compile
