#pragma once

#include <map>

#include "grammar/grammar.hpp"
#include "grammar/simple_type.hpp"

namespace oddsmith::grammar {

/// A name of an element or an attribute, as a number.
using NameId = std::uint32_t;

/// Matching by derivatives. Each result is remembered, so an automaton builds itself from the
/// documents that are seen. One thread at a time may use it.
///
/// The state of an open element is a choice of `within` nodes, one for each element pattern that it
/// may still match. A state says nothing of the elements around it; the caller keeps a stack. What
/// has been matched is a *set*: a choice of element, attribute, text or data leaves.
class Derivatives {
 public:
  explicit Derivatives(const Grammar& grammar) : pool_(Pool::on_top_of(grammar.pool())) {}

  Pool& pool() { return pool_; }
  const Node* nothing() const { return pool_.not_allowed(); }

  NameId name(std::string_view ns, std::string_view local);
  bool is_named(const Node& leaf, NameId name) const {
    return names_of(leaf).contains(names_[name]->first, names_[name]->second);
  }

  /// The set of the elements, text and data that can come next, and of the attributes still open.
  const Node* next_leaves(const Node* state);

  /// The state in which a child of this name starts; nothing() if there can be none.
  const Node* open(const Node* state, NameId name);
  /// The same for a set of elements.
  const Node* enter(const Node* elements);

  const Node* attributes_named(const Node* state, NameId name);
  /// Those of a set of attributes that can have this value.
  const Node* with_value(const Node* attributes, std::string_view value,
                         const ValueContext& context);
  /// At the end of a start tag.
  const Node* close(const Node* state);

  /// The set of text and data leaves that can come next and match.
  const Node* matching(const Node* state, std::string_view text, const ValueContext& context);
  /// Whether `text` is all that a pattern needs.
  bool allows(const Node* pattern, std::string_view text, const ValueContext& context);

  /// The set of the elements whose content can end here.
  const Node* finished(const Node* state);

  /// What is left after one of the leaves in `set`.
  const Node* step(const Node* state, const Node* set);

 private:
  /// What is known of a node, by its id.
  struct Memo {
    const Node* next_leaves = nullptr;
    const Node* closed = nullptr;
    const Node* finished = nullptr;
    const Node* after_text = nullptr;
  };
  /// The data in a set. A closed list can have thousands of values.
  struct DataLeaves {
    std::unordered_multimap<std::string, const Node*> tokens;
    std::vector<const Node*> others;
  };
  using Transitions = std::unordered_map<std::uint64_t, const Node*>;

  template <class Compute>
  const Node* remembered(const Node* Memo::*field, const Node* node, const Compute& compute);
  template <class Compute>
  static const Node* remembered(Transitions& table, const Node* node, std::uint32_t input,
                                const Compute& compute);

  const Node* named(const Node* state, Kind kind, NameId name);
  const Node* derive(const Node* node, const Node* set);
  const DataLeaves& data_in(const Node* set);
  bool leaf_allows(const Node& leaf, std::string_view text, const ValueContext& context);

  Pool pool_;
  std::map<std::pair<std::string, std::string>, NameId> ids_;
  std::vector<const std::pair<std::string, std::string>*> names_;
  std::vector<Memo> memos_;
  Transitions opened_;
  Transitions attributes_;
  Transitions steps_;
  std::unordered_map<const Node*, DataLeaves> data_;
  std::unordered_map<const Pattern*, SimpleType> types_;
};

bool has_member(const Node* set, const Node* leaf);

/// The members of a set, or the alternatives of a choice.
std::vector<const Node*> members_of(const Node* set);

}  // namespace oddsmith::grammar
