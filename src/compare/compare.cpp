#include "compare/compare.hpp"

#include <fmt/core.h>

#include "compare/inclusion.hpp"
#include "compare/phrases.hpp"
#include "compare/renaming.hpp"
#include "compare/witness.hpp"

namespace oddsmith::compare {
namespace {

/// One direction of a comparison. The verdict is found at once, and the changes on demand.
class Inquiry {
 public:
  Inquiry(Side& mine, Side& theirs)
      : contest_(mine, theirs), root_(find_counterexample(contest_)) {}

  Answer answer() const {
    if (root_ == nullptr) return Answer::no;
    return root_->is_certain ? Answer::yes : Answer::unknown;
  }

  Surplus without_changes() {
    return {answer(), answer() == Answer::yes ? as_document(*root_, contest_.mine) : std::nullopt};
  }

  std::vector<Change> changes(const Party& mine, const Party& theirs, bool lists_all) {
    if (root_ == nullptr) return {};
    std::vector<Change> changes = find_changes(contest_, mine, theirs, lists_all);
    if (!root_->is_certain)
      std::erase_if(changes, [](const Change& each) { return each.is_certain; });
    const bool is_explained = std::any_of(changes.begin(), changes.end(), [&](auto& each) {
      return each.is_certain == root_->is_certain;
    });
    if (is_explained) return changes;
    changes.push_back(
        root_->is_certain
            ? Change{"elements whose content depends on where they stand; the witness has one"}
            : explain_doubt(*root_, theirs));
    return changes;
  }

 private:
  Contest contest_;
  const Specimen* root_;
};

/// Both directions.
struct Duel {
  Duel(Side& old_side, const Party& after, values::Strings& strings)
      : new_side(*after.grammar, strings),
        only_old(old_side, new_side),
        only_new(new_side, old_side) {}

  Verdict verdict() const {
    if (only_old.answer() == Answer::unknown || only_new.answer() == Answer::unknown)
      return Verdict::undecided;
    if (only_old.answer() == Answer::no)
      return only_new.answer() == Answer::no ? Verdict::same : Verdict::wider;
    return only_new.answer() == Answer::no ? Verdict::narrower : Verdict::overlapping;
  }

  Side new_side;
  Inquiry only_old;
  Inquiry only_new;
};

}  // namespace

Comparison compare(const Party& before, const Party& after, bool lists_all) {
  values::Strings strings;
  Side old_side(*before.grammar, strings);
  Duel duel(old_side, after, strings);
  Comparison result{duel.verdict(), duel.only_old.without_changes(),
                    duel.only_new.without_changes()};
  const auto explain = [&](Duel& by, const Party& party) {
    result.only_old.changes = by.only_old.changes(before, party, lists_all);
    result.only_new.changes = by.only_new.changes(party, before, lists_all);
  };
  const bool may_be_renamed =
      duel.only_old.answer() == Answer::yes && duel.only_new.answer() == Answer::yes;
  for (const auto restore : {restore_by_ident, restore_by_place}) {
    const auto [renames, variant] = may_be_renamed ? restore(before, after) : Restored{};
    if (!variant) continue;
    Duel rematch(old_side, variant->party(), strings);
    // A guess counts only if it explains everything.
    if (restore == restore_by_place && rematch.verdict() != Verdict::same) continue;
    if (rematch.verdict() == Verdict::same) result.verdict = Verdict::renamed;
    result.renames = describe(renames, after, lists_all);
    if (rematch.verdict() == Verdict::narrower || rematch.verdict() == Verdict::wider)
      result.renames.push_back(
          {fmt::format("but for its names, the new schema is {}",
                       rematch.verdict() == Verdict::wider ? "wider" : "narrower")});
    explain(rematch, variant->party());
    return result;
  }
  explain(duel, after);
  return result;
}

Comparison compare_under_own_names(const Party& before, const Party& after) {
  values::Strings strings;
  Side old_side(*before.grammar, strings);
  Duel duel(old_side, after, strings);
  return {duel.verdict(),
          {duel.only_old.answer(), {}, duel.only_old.changes(before, after, false)},
          {duel.only_new.answer(), {}, duel.only_new.changes(after, before, false)}};
}

Surplus find_surplus(const Party& mine, const Party& theirs, bool lists_all) {
  values::Strings strings;
  Side my_side(*mine.grammar, strings);
  Side their_side(*theirs.grammar, strings);
  Inquiry inquiry(my_side, their_side);
  Surplus surplus = inquiry.without_changes();
  surplus.changes = inquiry.changes(mine, theirs, lists_all);
  return surplus;
}

}  // namespace oddsmith::compare
