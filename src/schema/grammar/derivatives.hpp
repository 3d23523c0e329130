#pragma once

#include <map>

#include "schema/datatypes/simple_type.hpp"
#include "schema/grammar/grammar.hpp"

/// This header matches documents against a grammar by James Clark's derivative algorithm ("An
/// algorithm for RELAX NG validation", 2002).
namespace oddsmith::grammar {

/// This is a name of an element or an attribute, as a number.
using NameId = std::uint32_t;

/// Computes derivatives. Each result is remembered, so an automaton builds itself from the
/// documents that are seen. One thread at a time may use it.
///
/// The state of an open element is a choice of `in_element` nodes, one for each element pattern
/// that it may still match. A state says nothing of the elements around it; the caller keeps a
/// stack. What has been matched is a *set*: a choice of element, attribute, text or data leaves.
class Derivatives {
 public:
  explicit Derivatives(const Grammar& grammar) : pool_(PatternPool::with_parent(grammar.pool())) {}

  PatternPool& pool() { return pool_; }
  const SimplePattern* not_allowed() const { return pool_.not_allowed(); }

  NameId name(std::string_view ns, std::string_view local);
  bool is_named(const SimplePattern& leaf, NameId name) const {
    return names_of(leaf).contains(names_[name]->first, names_[name]->second);
  }

  /// Returns the set of the elements, text and data that can come next, and of the attributes still
  /// open.
  const SimplePattern* first_set(const SimplePattern* state);

  /// Returns the state in which a child of this name starts, or not_allowed() if there can be none.
  const SimplePattern* start_tag_open_deriv(const SimplePattern* state, NameId name);
  /// Returns the state in which a child starts that may match any of a set of elements.
  const SimplePattern* enter(const SimplePattern* elements);

  const SimplePattern* attributes_named(const SimplePattern* state, NameId name);
  /// Returns the members of a set of attributes that can have this value.
  const SimplePattern* with_value(const SimplePattern* attributes, std::string_view value,
                                  const datatypes::ValueContext& context);
  /// Returns the state at the end of a start tag, where no more attributes can come.
  const SimplePattern* start_tag_close_deriv(const SimplePattern* state);

  /// Returns the set of text and data leaves that can come next and match.
  const SimplePattern* matching(const SimplePattern* state, std::string_view text,
                                const datatypes::ValueContext& context);
  /// Tells whether `text` is all that a pattern needs.
  bool allows(const SimplePattern* pattern, std::string_view text,
              const datatypes::ValueContext& context);

  /// Returns the set of the elements whose content can end here.
  const SimplePattern* end_tag_matches(const SimplePattern* state);

  /// Returns what is left after one of the leaves in `set`.
  const SimplePattern* derive_by_leaves(const SimplePattern* state, const SimplePattern* set);

 private:
  /// This is what is known of a node, by its id.
  struct Memo {
    const SimplePattern* first_set = nullptr;
    const SimplePattern* closed = nullptr;
    const SimplePattern* finished = nullptr;
    const SimplePattern* after_text = nullptr;
  };
  /// Holds the data leaves of a set. Tokens are indexed, since a closed list can have thousands of
  /// values.
  struct DataLeaves {
    std::unordered_multimap<std::string, const SimplePattern*> tokens;
    std::vector<const SimplePattern*> others;
  };
  using Transitions = std::unordered_map<std::uint64_t, const SimplePattern*>;

  template <class Compute>
  const SimplePattern* memoized(const SimplePattern* Memo::*field, const SimplePattern* node,
                                const Compute& compute);
  template <class Compute>
  static const SimplePattern* memoized(Transitions& table, const SimplePattern* node,
                                       std::uint32_t input, const Compute& compute);

  const SimplePattern* named(const SimplePattern* state, Kind kind, NameId name);
  const SimplePattern* derive(const SimplePattern* node, const SimplePattern* set);
  const DataLeaves& data_in(const SimplePattern* set);
  bool leaf_allows(const SimplePattern& leaf, std::string_view text,
                   const datatypes::ValueContext& context);

  PatternPool pool_;
  std::map<std::pair<std::string, std::string>, NameId> ids_;
  std::vector<const std::pair<std::string, std::string>*> names_;
  std::vector<Memo> memos_;
  Transitions opened_;
  Transitions attributes_;
  Transitions steps_;
  std::unordered_map<const SimplePattern*, DataLeaves> data_;
  std::unordered_map<const Pattern*, datatypes::SimpleType> types_;
};

bool has_member(const SimplePattern* set, const SimplePattern* leaf);

/// Returns the members of a set, or the alternatives of a choice.
std::vector<const SimplePattern*> members_of(const SimplePattern* set);

}  // namespace oddsmith::grammar
