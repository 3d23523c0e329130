#pragma once

#include "grammar/derivatives.hpp"

namespace oddsmith::validation {

using grammar::NameId;
using Leaves = std::vector<const grammar::Node*>;

/// Guesses at what was meant where a document goes wrong. The state after an error is a choice of
/// all the guesses, so whichever slip it was, it gives no second error.
class Recovery {
 public:
  using Node = grammar::Node;

  Recovery(const grammar::Grammar& grammar, grammar::Derivatives& derivatives)
      : grammar_(grammar), derivatives_(derivatives), pool_(derivatives.pool()) {}

  /// `initial` is the state in which the parent's content began.
  const Node* after_stray_element(const Node* state, const Node* initial, NameId name);
  /// Text may stand where an element around it was forgotten.
  const Node* after_stray_text(const Node* state);

  /// As if the element had all that it needs.
  const Node* ended(const Node* state);

  /// A state in which a child of this name starts wherever it stands, or nothing.
  const Node* enter_anywhere(NameId name);

  Leaves all_elements() const;

  /// With the members of `set` no longer required; with nothing required if that is null.
  const Node* relaxed(const Node* node, const Node* set);

  /// The set of the elements or attributes of this name, at any place in a node.
  const Node* anywhere_in(const Node* node, grammar::Kind kind, NameId name);

  /// The leaves of one sort that come first on the ways to the end. One of them is needed.
  Leaves needed(const Node* node, grammar::Holds sort) const;
  /// The same on the ways to a member of `set`.
  Leaves needed_before(const Node* node, const Node* set) const;

  /// The elements that can come next and could start with a child of this name. In running text a
  /// forgotten one is unlikely, and there are none.
  Leaves wrappers_for(const Node* state, NameId name);
  /// The elements that can hold one of this name.
  const Leaves& parents_of(NameId name);

  /// The set of the leaves of one sort that can come next.
  const Node* next(const Node* state, unsigned sorts);

 private:
  const Node* skip_to(const Node* node, const Node* set);
  const Node* content_of(const Node& element);

  const grammar::Grammar& grammar_;
  grammar::Derivatives& derivatives_;
  grammar::Pool& pool_;
  std::unordered_map<NameId, const Node*> starts_;
  std::unordered_map<NameId, Leaves> parents_;
  std::map<std::pair<const Node*, unsigned>, const Node*> next_;
  std::map<std::tuple<const Node*, const Node*, NameId>, const Node*> recovered_;
};

}  // namespace oddsmith::validation
