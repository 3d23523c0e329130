#include "odd/compile/merge.hpp"

#include "odd/compile/chain.hpp"
#include "odd/compile/external_grammar.hpp"
#include "odd/compile/modes.hpp"

namespace oddsmith::compile {
namespace {

class Merger {
 public:
  Merger(WorkingSchema& working, Diagnostics& diagnostics)
      : working_(working), diagnostics_(diagnostics) {}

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
      if (target == nullptr && spec.mode == Mode::remove && dismiss_moduleless(working_, spec))
        continue;
      if (target == nullptr) {
        diagnostics_.add(missing_target_warning(kind_name(spec.kind), spec,
                                                working_.hint_for(spec.key, spec.kind)));
      } else if (spec.mode != Mode::remove) {
        alter(*target, std::move(spec));
      }
    }
  }

 private:
  void add(Spec spec) {
    const Spec* existing = working_.specs.find(spec.key, spec.kind);
    if (existing != nullptr) {
      report_added_again(spec, *existing);
      keep_original(*existing);
    }
    normalize_modes(spec, diagnostics_);
    working_.exclusions.erase(spec.key);
    working_.specs.put(std::move(spec));
  }

  void keep_original(const Spec& spec) {
    if (spec.selected_by != nullptr && working_.originals.find(spec.key, spec.kind) == nullptr)
      working_.originals.put(spec);
  }

  void report_added_again(const Spec& spec, const Spec& existing) {
    Message message = duplicate_declaration_warning(kind_name(existing.kind), spec, existing);
    if (spec.ns && spec.ns != working_.settings.namespace_of(existing)) {
      message.hint = "to have both, give this one a prefix, as in prefix=\"my_\"";
    }
    diagnostics_.add(message);
  }

  static bool fits(const Spec& change, const Spec& target) {
    return change.kind == target.kind || change.origin->local() == target.origin->local();
  }

  /// Of several specs with one ident, the prefix or the namespace tells which is meant.
  Spec* target_of(const Spec& change) {
    const auto shares_namespace = [&](const Spec& spec) {
      return !change.ns || change.ns == working_.settings.namespace_of(spec);
    };
    Spec* target = working_.specs.find(change.key, change.kind);
    if (target != nullptr && !fits(change, *target)) return nullptr;
    if (target != nullptr && shares_namespace(*target)) return target;
    for (auto& same_name : working_.specs) {
      if (same_name.ident != change.ident || !fits(change, same_name)) continue;
      if (shares_namespace(same_name)) return &same_name;
      if (target == nullptr) target = &same_name;
    }
    return target;
  }

  void alter(Spec& target, Spec change) {
    if (change.mode == Mode::change && change.is_class() && change.kind != target.kind &&
        change.origin->attribute("type")) {
      diagnostics_.add(
          {Code::wrong_kind, change.origin->value_location("type"),
           fmt::format("a change cannot alter the type of '{}'; it stays as it is", target.ident),
           "remove this attribute, or say mode=\"replace\"", target.location(),
           "it is declared here"});
    }
    if (change.mode == Mode::remove) {
      remove(target, *change.origin);
      return;
    }
    keep_original(target);
    if (change.mode == Mode::change) {
      apply_change(target, std::move(change), diagnostics_);
      return;
    }
    change.key = target.key;
    if (!change.prefix) change.prefix = target.prefix;
    if (change.module.empty()) change.module = target.module;
    if (change.is_class() && !change.origin->attribute("type")) change.kind = target.kind;
    normalize_modes(change, diagnostics_);
    target = std::move(change);
  }

  void remove(const Spec& target, const xml::Node& deletion) {
    std::vector<const Spec*> removed{&target};
    for (const auto& spec : working_.specs) {
      if (target.kind == SpecKind::module && spec.module == target.ident) removed.push_back(&spec);
    }
    for (const Spec* spec : removed) {
      working_.exclusions.insert_or_assign(
          spec->key,
          Exclusion{Exclusion::Reason::deleted, spec->kind, spec->module, &deletion, spec->origin});
      working_.specs.erase(*spec);
    }
  }

  WorkingSchema& working_;

  Diagnostics& diagnostics_;
};

}  // namespace

WorkingSchema merge(WorkingSchema working, Customisation customisation, xml::Arena& arena,
                    Diagnostics& diagnostics) {
  Merger(working, diagnostics).merge(std::move(customisation.specs));
  meet_source_constraints(working, customisation.constraints);
  apply_changes(working.constraints, std::move(customisation.constraints), diagnostics);
  for (const xml::Node* declaration : customisation.constraint_declarations) {
    working.constraint_declarations.push_back(declaration);
  }
  working.renditions = std::move(customisation.renditions);
  add_external_patterns(working, std::move(customisation.external_defines),
                        std::move(customisation.local_defines), arena, diagnostics);
  return working;
}

}  // namespace oddsmith::compile
