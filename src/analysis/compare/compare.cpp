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
  TwoWayComparison(TrimmedGrammar& old_side, const SchemaView& after,
                   type_inclusion::RegularLanguages& languages)
      : new_side(*after.grammar, languages),
        only_old(old_side, new_side),
        only_new(new_side, old_side) {}

  Verdict verdict() const {
    if (only_old.answer() == Answer::unknown || only_new.answer() == Answer::unknown)
      return Verdict::undecided;
    if (only_old.answer() == Answer::no)
      return only_new.answer() == Answer::no ? Verdict::same : Verdict::wider;
    return only_new.answer() == Answer::no ? Verdict::narrower : Verdict::overlapping;
  }

  TrimmedGrammar new_side;
  DirectedComparison only_old;
  DirectedComparison only_new;
};

}  // namespace

Comparison compare(const SchemaView& before, const SchemaView& after, bool lists_all) {
  type_inclusion::RegularLanguages languages;
  TrimmedGrammar old_side(*before.grammar, languages);
  TwoWayComparison comparison(old_side, after, languages);
  Comparison result{comparison.verdict(), comparison.only_old.without_changes(),
                    comparison.only_new.without_changes()};
  const auto explain = [&](TwoWayComparison& by, const SchemaView& view) {
    result.only_old.changes = by.only_old.changes(before, view, lists_all);
    result.only_new.changes = by.only_new.changes(view, before, lists_all);
  };
  const bool may_be_renamed =
      comparison.only_old.answer() == Answer::yes && comparison.only_new.answer() == Answer::yes;
  for (const auto restore : {match_renames_by_ident, match_renames_by_structure}) {
    const auto [renames, variant] = may_be_renamed ? restore(before, after) : RenameResult{};
    if (!variant) continue;
    TwoWayComparison rematch(old_side, variant->view(), languages);
    // A guess counts only if it explains everything.
    if (restore == match_renames_by_structure && rematch.verdict() != Verdict::same) continue;
    if (rematch.verdict() == Verdict::same) result.verdict = Verdict::renamed;
    result.renames = describe(renames, after, lists_all);
    if (rematch.verdict() == Verdict::narrower || rematch.verdict() == Verdict::wider)
      result.renames.push_back(
          {fmt::format("but for its names, the new schema is {}",
                       rematch.verdict() == Verdict::wider ? "wider" : "narrower")});
    explain(rematch, variant->view());
    return result;
  }
  explain(comparison, after);
  return result;
}

Comparison compare_without_renames(const SchemaView& before, const SchemaView& after) {
  type_inclusion::RegularLanguages languages;
  TrimmedGrammar old_side(*before.grammar, languages);
  TwoWayComparison comparison(old_side, after, languages);
  return {comparison.verdict(),
          {comparison.only_old.answer(), {}, comparison.only_old.changes(before, after, false)},
          {comparison.only_new.answer(), {}, comparison.only_new.changes(after, before, false)}};
}

InclusionResult check_inclusion(const SchemaView& sub, const SchemaView& super, bool lists_all) {
  type_inclusion::RegularLanguages languages;
  TrimmedGrammar my_side(*sub.grammar, languages);
  TrimmedGrammar their_side(*super.grammar, languages);
  DirectedComparison inquiry(my_side, their_side);
  InclusionResult inclusion = inquiry.without_changes();
  inclusion.changes = inquiry.changes(sub, super, lists_all);
  return inclusion;
}

}  // namespace oddsmith::compare
