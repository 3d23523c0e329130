#pragma once

#include <unordered_set>

#include "core/diagnostics/diagnostics.hpp"
#include "schema/grammar/pattern_pool.hpp"

/// This header turns the definitions of an RngGrammar into simplified patterns, as section 4 of the
/// RELAX NG specification does.
namespace oddsmith::grammar {

/// Holds definitions with their references resolved and their patterns simplified and interned. It
/// points into the definitions, which must have no cycle that avoids elements.
class Grammar {
 public:
  /// Reports invalid datatypes and names.
  Grammar(const RngGrammar& rng_grammar, Diagnostics& diagnostics);

  const SimplePattern* start() const { return start_; }
  SourceLocation start_location() const { return start_location_; }
  const SimplePattern* named(std::string_view name) const { return named_.at(name).node; }
  /// Returns null if it has no such definition.
  const SimplePattern* find_named(std::string_view name) const {
    return named_.contains(name) ? named(name) : nullptr;
  }
  const PatternPool& pool() const { return pool_; }

  const std::deque<ElementPattern>& elements() const { return elements_; }

  /// Returns the elements that the start pattern leads to, in the order of their definition.
  const std::vector<const ElementPattern*>& reachable_elements() const { return reachable_; }

  /// Returns the elements for which some finite content exists.
  std::unordered_set<const ElementPattern*> satisfiable_elements() const;

 private:
  struct Named {
    const Definition* definition;
    const SimplePattern* node = nullptr;
    std::size_t size = 0;
  };
  class Builder;

  void find_reachable();

  PatternPool pool_;
  std::unordered_map<std::string_view, Named> named_;
  std::deque<ElementPattern> elements_;
  std::vector<const ElementPattern*> reachable_;
  const SimplePattern* start_ = nullptr;
  SourceLocation start_location_;
};

/// Tells whether `node` matches anything that does not have `element` directly in it.
bool is_optional_in(const SimplePattern* node, const ElementPattern& element);

/// Calls `visit` on each attribute, element, text, data, value and list directly in `node`.
template <class Visit>
void for_each_leaf(const SimplePattern* node, const Visit& visit) {
  switch (node->kind) {
    case Kind::empty:
    case Kind::not_allowed: return;
    case Kind::choice:
    case Kind::group:
    case Kind::interleave:
      for_each_leaf(node->first, visit);
      if (node->second != node->first) for_each_leaf(node->second, visit);
      return;
    case Kind::one_or_more: for_each_leaf(node->first, visit); return;
    default: visit(*node);
  }
}

inline const NameClass& names_of(const SimplePattern& leaf) {
  return leaf.kind == Kind::element ? leaf.element->names()
                                    : leaf.leaf->as<term::Attribute>()->names;
}

}  // namespace oddsmith::grammar
