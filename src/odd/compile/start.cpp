#include "odd/compile/start.hpp"

#include <fmt/core.h>

#include "odd/compile/pattern_names.hpp"

namespace oddsmith::compile {

WorkingSchema choose_start(WorkingSchema working, Diagnostics& diagnostics) {
  const xml::Node& schema_spec = *working.settings.origin;
  const StringViews wanted = working.settings.start.value_or(StringViews{"TEI", "teiCorpus"});
  const PatternNames names(working);
  StringViews found;
  StringViews missing;
  for (const auto name : wanted) {
    const Spec* spec = names.find_spec(name);
    if (spec != nullptr && spec->kind != SpecKind::attribute_class) {
      found.push_back(spec->key);
    } else {
      missing.push_back(name);
    }
  }
  const bool has_root = !found.empty() || !working.extra_start_patterns.empty();
  if (schema_spec.trimmed_attribute("start").empty()) {
    missing.clear();
    if (!has_root) {
      diagnostics.add(Severity::error,
                      {Code::no_start, schema_spec.location(), "the schema has no root element",
                       "name one in start=\"...\"; without that it is 'TEI', and " +
                           (working.find_exclusion("TEI") != nullptr
                                ? working.hint_for("TEI", SpecKind::element).text
                                : "there is no such element")});
    }
  }
  for (const auto name : missing) {
    Message message{Code::no_start, schema_spec.value_location("start", name),
                    fmt::format("the schema has no element '{}' to start with", name),
                    working.hint_for(name, SpecKind::element)};
    diagnostics.add(has_root ? Severity::warning : Severity::error, std::move(message));
  }
  working.settings.start = std::move(found);
  return working;
}

}  // namespace oddsmith::compile
