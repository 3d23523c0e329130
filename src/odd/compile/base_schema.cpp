#include "odd/compile/base_schema.hpp"

#include "odd/compile/cycles.hpp"
#include "odd/compile/inherit.hpp"
#include "odd/compile/lower.hpp"
#include "odd/compile/prune.hpp"
#include "odd/compile/token_lists.hpp"
#include "schema/grammar/restrictions.hpp"

namespace oddsmith::compile {
namespace {

StringViews keys_among(const StringViews& names, const SpecTable& specs) {
  StringViews keys;
  for (const auto name : names) {
    const Spec* spec = specs.find_named(name);
    if (spec != nullptr && spec->kind != SpecKind::attribute_class) keys.push_back(spec->key);
  }
  return keys;
}

StringViews own_roots(const SpecSet& source) {
  return keys_among(source.settings.start.value_or(StringViews{"TEI", "teiCorpus"}), source.specs);
}

WorkingSchema join_sources(const std::vector<const SpecSet*>& sources,
                           const SchemaSpec& customised) {
  const SpecSet& first = *sources.front();
  WorkingSchema working;
  working.settings = first.settings;
  working.extra_start_patterns = first.extra_start_patterns;
  if (working.settings.origin == nullptr) working.settings.origin = customised.origin;
  // A source that only collects specs is meant to take the namespace of the schema that uses it.
  if (!first.settings.ns && own_roots(first).empty()) working.settings.ns = customised.ns;
  for (const SpecSet* source : sources) {
    for (const auto& spec : source->specs) {
      if (working.specs.find(spec.key, spec.kind) != nullptr) continue;
      Spec& taken = working.specs.put(spec);
      if (!taken.ns && source->settings.default_namespace() != first.settings.default_namespace())
        taken.ns = source->settings.default_namespace();
    }
  }
  return working;
}

}  // namespace

StringViews roots_of_source(const SpecSet& source, const StringViews& wanted) {
  StringViews roots = own_roots(source);
  if (roots.empty()) roots = keys_among(wanted, source.specs);
  if (!roots.empty()) return roots;
  for (const auto& spec : source.specs) {
    if (spec.kind == SpecKind::element) roots.push_back(spec.key);
  }
  return roots;
}

std::shared_ptr<const CompiledOdd> compile_base_schema(const std::vector<const SpecSet*>& sources,
                                                       const SchemaSpec& customised,
                                                       xml::Arena& arena) {
  Diagnostics ignored;
  for (const auto& text : arena.texts()) ignored.mark_external(text);
  WorkingSchema working = prune(join_sources(sources, customised), ignored);
  working.settings.start = roots_of_source(working, customised.start.value_or(StringViews{}));
  if (!check_cycles(working, ignored)) return nullptr;
  working = inherit(imply_token_lists(std::move(working)), ignored);
  RngGrammar rng_grammar = lower(working, false, arena, ignored);
  grammar::check_restrictions(grammar::Grammar(rng_grammar, ignored), ignored);
  if (ignored.error_count() > 0) return nullptr;
  return std::make_shared<const CompiledOdd>(
      CompiledOdd{std::move(working), std::move(rng_grammar)});
}

}  // namespace oddsmith::compile
