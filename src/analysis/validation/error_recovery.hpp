#pragma once

#include "schema/grammar/derivatives.hpp"

/// This header lets validation go on after an error, by guessing at what was meant.
namespace oddsmith::validation {

using grammar::NameId;
using Leaves = std::vector<const grammar::SimplePattern*>;

/// The state after an error is a choice of all the guesses, so whichever mistake it was, it gives
/// no second error.
class ErrorRecovery {
 public:
  using SimplePattern = grammar::SimplePattern;

  ErrorRecovery(const grammar::Grammar& grammar, grammar::Derivatives& derivatives)
      : grammar_(grammar), derivatives_(derivatives), pool_(derivatives.pool()) {}

  /// `initial` is the state in which the parent's content began.
  const SimplePattern* after_unexpected_element(const SimplePattern* state,
                                                const SimplePattern* initial, NameId name);
  /// Text may stand where an element around it was forgotten.
  const SimplePattern* after_unexpected_text(const SimplePattern* state);

  /// Returns the state as if the element had all that it needs.
  const SimplePattern* force_end(const SimplePattern* state);

  /// Returns a state in which a child of this name starts wherever it stands, or not_allowed().
  const SimplePattern* enter_anywhere(NameId name);

  Leaves all_elements() const;

  /// Returns the node with the members of `set` no longer required, or with nothing required if
  /// `set` is null.
  const SimplePattern* relax(const SimplePattern* node, const SimplePattern* set);

  /// Returns the set of the elements or attributes of this name, at any place in a node.
  const SimplePattern* anywhere_in(const SimplePattern* node, grammar::Kind kind, NameId name);

  /// Returns the leaves of one kind that come first on the ways to the end. One of them is needed.
  Leaves needed(const SimplePattern* node, grammar::ContentFlags kinds) const;
  /// Returns the leaves that must come first on the ways to a member of `set`.
  Leaves needed_before(const SimplePattern* node, const SimplePattern* set) const;

  /// Returns the elements that can come next and could start with a child of this name. In running
  /// text a forgotten one is unlikely, and there are none.
  Leaves wrappers_for(const SimplePattern* state, NameId name);
  /// Returns the elements that can hold one of this name.
  const Leaves& parents_of(NameId name);

  /// Returns the set of the leaves of one kind that can come next.
  const SimplePattern* next(const SimplePattern* state, unsigned kinds);

 private:
  const SimplePattern* skip_to(const SimplePattern* node, const SimplePattern* set);
  const SimplePattern* content_of(const SimplePattern& element);
  void index_element(const SimplePattern& element, const NameClass& names);

  const grammar::Grammar& grammar_;
  grammar::Derivatives& derivatives_;
  grammar::PatternPool& pool_;
  std::unordered_map<NameId, const SimplePattern*> starts_;
  std::unordered_map<NameId, Leaves> elements_by_name_;
  std::unordered_map<NameId, Leaves> parents_;
  std::map<std::pair<const SimplePattern*, unsigned>, const SimplePattern*> next_;
  std::map<std::tuple<const SimplePattern*, grammar::Kind, NameId>, const SimplePattern*> named_;
  std::map<std::tuple<const SimplePattern*, const SimplePattern*, NameId>, const SimplePattern*>
      recovered_;
};

}  // namespace oddsmith::validation
