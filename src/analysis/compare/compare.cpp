#include "analysis/compare/compare.hpp"

#include <fmt/core.h>

#include "analysis/compare/antichain_search.hpp"
#include "analysis/compare/renaming.hpp"
#include "analysis/compare/report.hpp"
#include "analysis/compare/witness.hpp"

namespace oddsmith::compare {
namespace {

/// This is one direction of a comparison. The verdict is found at once, and the changes on demand.
class DirectedComparison {
 public:
  DirectedComparison(TrimmedGrammar& sub, TrimmedGrammar& super)
      : check_(sub, super), root_(find_counterexample(check_)) {}

  Answer answer() const {
    if (root_ == nullptr) return Answer::no;
    return root_->is_certain ? Answer::yes : Answer::unknown;
  }

  InclusionResult without_changes() {
    return {answer(), answer() == Answer::yes ? as_document(*root_, check_.sub) : std::nullopt};
  }

  std::vector<Change> changes(const SchemaView& sub, const SchemaView& super, bool lists_all) {
    if (root_ == nullptr) return {};
    std::vector<Change> changes = find_changes(check_, sub, super, lists_all);
    if (!root_->is_certain)
      std::erase_if(changes, [](const Change& each) { return each.is_certain; });
    const bool is_explained = std::any_of(changes.begin(), changes.end(), [&](auto& each) {
      return each.is_certain == root_->is_certain;
    });
    if (is_explained) return changes;
    changes.push_back(
        root_->is_certain
            ? Change{"elements whose content depends on where they stand; the witness has one"}
            : explain_uncertainty(*root_, super));
    return changes;
  }

 private:
  InclusionCheck check_;
  const WitnessNode* root_;
};

/// Compares in both directions.
struct TwoWayComparison {
  TwoWayComparison(TrimmedGrammar& old_grammar, const SchemaView& after,
                   type_inclusion::RegularLanguages& languages)
      : new_grammar(*after.grammar, languages),
        only_old(old_grammar, new_grammar),
        only_new(new_grammar, old_grammar) {}

  Verdict verdict() const {
    if (only_old.answer() == Answer::unknown || only_new.answer() == Answer::unknown)
      return Verdict::undecided;
    if (only_old.answer() == Answer::no)
      return only_new.answer() == Answer::no ? Verdict::same : Verdict::wider;
    return only_new.answer() == Answer::no ? Verdict::narrower : Verdict::overlapping;
  }

  TrimmedGrammar new_grammar;
  DirectedComparison only_old;
  DirectedComparison only_new;
};

}  // namespace

Comparison compare(const SchemaView& before, const SchemaView& after, bool lists_all) {
  type_inclusion::RegularLanguages languages;
  TrimmedGrammar old_grammar(*before.grammar, languages);
  TwoWayComparison comparison(old_grammar, after, languages);
  Comparison result{comparison.verdict(), comparison.only_old.without_changes(),
                    comparison.only_new.without_changes()};
  const auto explain = [&](TwoWayComparison& by, const SchemaView& view) {
    result.only_old.changes = by.only_old.changes(before, view, lists_all);
    result.only_new.changes = by.only_new.changes(view, before, lists_all);
  };
  const bool may_be_renamed =
      comparison.only_old.answer() == Answer::yes && comparison.only_new.answer() == Answer::yes;
  for (const auto match_renames : {match_renames_by_ident, match_renames_by_structure}) {
    const auto [renames, restored] = may_be_renamed ? match_renames(before, after) : RenameResult{};
    if (!restored) continue;
    TwoWayComparison after_renaming(old_grammar, restored->view(), languages);
    // A guess counts only if it explains everything.
    if (match_renames == match_renames_by_structure && after_renaming.verdict() != Verdict::same)
      continue;
    if (after_renaming.verdict() == Verdict::same) result.verdict = Verdict::renamed;
    result.renames = describe(renames, after, lists_all);
    if (after_renaming.verdict() == Verdict::narrower || after_renaming.verdict() == Verdict::wider)
      result.renames.push_back(
          {fmt::format("apart from its names, the new schema is {}",
                       after_renaming.verdict() == Verdict::wider ? "wider" : "narrower")});
    explain(after_renaming, restored->view());
    return result;
  }
  explain(comparison, after);
  return result;
}

Comparison compare_without_renames(const SchemaView& before, const SchemaView& after) {
  type_inclusion::RegularLanguages languages;
  TrimmedGrammar old_grammar(*before.grammar, languages);
  TwoWayComparison comparison(old_grammar, after, languages);
  return {comparison.verdict(),
          {comparison.only_old.answer(), {}, comparison.only_old.changes(before, after, false)},
          {comparison.only_new.answer(), {}, comparison.only_new.changes(after, before, false)}};
}

InclusionResult check_inclusion(const SchemaView& sub, const SchemaView& super, bool lists_all) {
  type_inclusion::RegularLanguages languages;
  TrimmedGrammar sub_grammar(*sub.grammar, languages);
  TrimmedGrammar super_grammar(*super.grammar, languages);
  DirectedComparison comparison(sub_grammar, super_grammar);
  InclusionResult inclusion = comparison.without_changes();
  inclusion.changes = comparison.changes(sub, super, lists_all);
  return inclusion;
}

}  // namespace oddsmith::compare
