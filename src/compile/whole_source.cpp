#include "compile/whole_source.hpp"

#include "compile/cycles.hpp"
#include "compile/inherit.hpp"
#include "compile/lower.hpp"
#include "compile/prune.hpp"
#include "compile/token_lists.hpp"
#include "grammar/restrictions.hpp"

namespace oddsmith::compile {
namespace {

Words keys_among(const Words& names, const SpecTable& specs) {
  Words keys;
  for (const auto name : names) {
    const Spec* spec = specs.find_named(name);
    if (spec != nullptr && spec->kind != SpecKind::attribute_class) keys.push_back(spec->key);
  }
  return keys;
}

Words own_roots(const Vocabulary& source) {
  return keys_among(source.settings.start.value_or(Words{"TEI", "teiCorpus"}), source.specs);
}

Draft joined(const std::vector<const Vocabulary*>& sources, const Settings& customised) {
  const Vocabulary& first = *sources.front();
  Draft draft;
  draft.settings = first.settings;
  draft.further_starts = first.further_starts;
  if (draft.settings.origin == nullptr) draft.settings.origin = customised.origin;
  // A mere stock of specs is meant to take the namespace of the schema that uses it.
  if (!first.settings.ns && own_roots(first).empty()) draft.settings.ns = customised.ns;
  for (const Vocabulary* source : sources) {
    for (const auto& spec : source->specs) {
      if (draft.specs.find(spec.key, spec.kind) != nullptr) continue;
      Spec& taken = draft.specs.put(spec);
      if (!taken.ns && source->settings.default_namespace() != first.settings.default_namespace())
        taken.ns = source->settings.default_namespace();
    }
  }
  return draft;
}

}  // namespace

Words roots_of_source(const Vocabulary& source, const Words& wanted) {
  Words roots = own_roots(source);
  if (roots.empty()) roots = keys_among(wanted, source.specs);
  if (!roots.empty()) return roots;
  for (const auto& spec : source.specs) {
    if (spec.kind == SpecKind::element) roots.push_back(spec.key);
  }
  return roots;
}

std::shared_ptr<const Schema> compile_whole(const std::vector<const Vocabulary*>& sources,
                                            const Settings& customised, xml::Store& store) {
  Diagnostics unheard;
  for (const auto& text : store.texts()) unheard.mute(text);
  Draft draft = prune(joined(sources, customised), unheard);
  draft.settings.start = roots_of_source(draft, customised.start.value_or(Words{}));
  if (!check_cycles(draft, unheard)) return nullptr;
  draft = inherit(imply_token_lists(std::move(draft)), unheard);
  Definitions definitions = lower(draft, false, store, unheard);
  grammar::check_restrictions(grammar::Grammar(definitions, unheard), unheard);
  if (unheard.error_count() > 0) return nullptr;
  return std::make_shared<const Schema>(Schema{std::move(draft), std::move(definitions)});
}

}  // namespace oddsmith::compile
