#include "compile/merge.hpp"

#include "compile/chain.hpp"
#include "compile/changes.hpp"
#include "compile/outside_patterns.hpp"

namespace oddsmith::compile {
namespace {

class Merger {
 public:
  Merger(Draft& draft, Diagnostics& diagnostics) : draft_(draft), diagnostics_(diagnostics) {}

  /// A change may stand before the spec that it changes.
  void merge(std::vector<Spec> specs) {
    std::vector<Spec> early;
    for (auto& spec : specs) {
      if (spec.mode == Mode::add) {
        add(std::move(spec));
      } else if (Spec* target = target_of(spec)) {
        alter(*target, std::move(spec));
      } else {
        early.push_back(std::move(spec));
      }
    }
    for (auto& spec : early) {
      Spec* target = target_of(spec);
      if (target == nullptr && spec.mode == Mode::remove && dismiss_moduleless(draft_, spec))
        continue;
      if (target == nullptr) {
        diagnostics_.warning(
            nothing_to_alter(noun(spec.kind), spec, draft_.hint_for(spec.key, spec.kind)));
      } else if (spec.mode != Mode::remove) {
        alter(*target, std::move(spec));
      }
    }
  }

 private:
  void add(Spec spec) {
    const Spec* existing = draft_.specs.find(spec.key, spec.kind);
    if (existing != nullptr) {
      report_added_again(spec, *existing);
      keep_original(*existing);
    }
    settle(spec, diagnostics_);
    draft_.absences.erase(spec.key);
    draft_.specs.put(std::move(spec));
  }

  void keep_original(const Spec& spec) {
    if (spec.selected_by != nullptr && draft_.originals.find(spec.key, spec.kind) == nullptr)
      draft_.originals.put(spec);
  }

  void report_added_again(const Spec& spec, const Spec& existing) {
    Finding finding = added_again(noun(existing.kind), spec, existing);
    if (spec.ns && spec.ns != draft_.settings.namespace_of(existing)) {
      finding.hint = "to have both, give this one a prefix, as in prefix=\"my_\"";
    }
    diagnostics_.warning(std::move(finding));
  }

  static bool fits(const Spec& change, const Spec& target) {
    return change.kind == target.kind || change.origin->local() == target.origin->local();
  }

  /// Of several specs with one ident, the prefix or the namespace tells which is meant.
  Spec* target_of(const Spec& change) {
    const auto shares_namespace = [&](const Spec& spec) {
      return !change.ns || change.ns == draft_.settings.namespace_of(spec);
    };
    Spec* target = draft_.specs.find(change.key, change.kind);
    if (target != nullptr && !fits(change, *target)) return nullptr;
    if (target != nullptr && shares_namespace(*target)) return target;
    for (auto& namesake : draft_.specs) {
      if (namesake.ident != change.ident || !fits(change, namesake)) continue;
      if (shares_namespace(namesake)) return &namesake;
      if (target == nullptr) target = &namesake;
    }
    return target;
  }

  void alter(Spec& target, Spec change) {
    if (change.mode == Mode::change && change.is_class() && change.kind != target.kind &&
        change.origin->attribute("type")) {
      diagnostics_.warning(
          {"wrong-kind", change.origin->value_position("type"),
           fmt::format("a change cannot alter the type of '{}'; it stays as it is", target.ident),
           "remove this attribute, or say mode=\"replace\"", target.position(),
           "it is declared here"});
    }
    if (change.mode == Mode::remove) return remove(target, *change.origin);
    keep_original(target);
    if (change.mode == Mode::change) return apply_change(target, std::move(change), diagnostics_);
    change.key = target.key;
    if (!change.prefix) change.prefix = target.prefix;
    if (change.module.empty()) change.module = target.module;
    if (change.is_class() && !change.origin->attribute("type")) change.kind = target.kind;
    settle(change, diagnostics_);
    target = std::move(change);
  }

  void remove(const Spec& target, const xml::Node& deletion) {
    std::vector<const Spec*> doomed{&target};
    for (const auto& spec : draft_.specs) {
      if (target.kind == SpecKind::module && spec.module == target.ident) doomed.push_back(&spec);
    }
    for (const Spec* spec : doomed) {
      draft_.absences.insert_or_assign(spec->key, Absence{Absence::Cause::deleted, spec->kind,
                                                          spec->module, &deletion, spec->origin});
      draft_.specs.erase(*spec);
    }
  }

  Draft& draft_;

  Diagnostics& diagnostics_;
};

}  // namespace

Draft merge(Draft draft, Customisation customisation, xml::Store& store, Diagnostics& diagnostics) {
  Merger(draft, diagnostics).merge(std::move(customisation.specs));
  meet_source_constraints(draft, customisation.constraints);
  apply_changes(draft.constraints, std::move(customisation.constraints), diagnostics);
  for (const xml::Node* declaration : customisation.constraint_declarations) {
    draft.constraint_declarations.push_back(declaration);
  }
  draft.renditions = std::move(customisation.renditions);
  add_outside_patterns(draft, std::move(customisation.outside_defines),
                       std::move(customisation.own_defines), store, diagnostics);
  return draft;
}

}  // namespace oddsmith::compile
