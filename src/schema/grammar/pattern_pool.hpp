#pragma once

#include <cstdint>
#include <deque>
#include <memory_resource>
#include <span>
#include <unordered_map>

#include "schema/model/rng_grammar.hpp"

/// This header defines simplified RELAX NG patterns, and the pool that interns them (hash-consing).
namespace oddsmith::grammar {

enum class Kind : std::uint8_t {
  empty,
  not_allowed,
  text,
  choice,
  group,
  interleave,
  one_or_more,
  list,
  data,
  value,
  attribute,
  element,
  in_element,  ///< This is what is left of the content of an element that is being matched.
};

/// These flags tell the kinds of leaf in a node, not counting those inside elements, attributes and
/// lists.
enum ContentFlags : std::uint8_t {
  attribute_flag = 1,
  element_flag = 2,
  text_flag = 4,
  data_flag = 8
};

struct ElementPattern;

/// This is a simplified pattern. Nodes are interned, so equal ones are the same object.
struct SimplePattern {
  Kind kind;
  bool nullable = false;
  std::uint8_t content_flags = 0;
  /// Ids count from 0 within a pool, and a node's is above that of each operand.
  std::uint32_t id = 0;
  /// This is the operand, an attribute's value, or the exception of data.
  const SimplePattern* first = nullptr;
  const SimplePattern* second = nullptr;
  /// This is where data, a value or an attribute is written.
  const Pattern* leaf = nullptr;
  const ElementPattern* element = nullptr;
};

inline bool is_compound(const SimplePattern& node) {
  return node.second != nullptr || node.kind == Kind::one_or_more || node.kind == Kind::in_element;
}

/// Appends the node itself, unless it is a choice or matches nothing.
void add_alternatives(const SimplePattern* node, std::vector<const SimplePattern*>& alternatives);

struct ElementPattern {
  const Pattern* pattern;
  const Spec* spec;  ///< The element stands in the definition of this spec.
  const SimplePattern* content = nullptr;
  const SimplePattern* node = nullptr;

  const NameClass& names() const { return pattern->as<term::Element>()->names; }
};

/// Makes nodes, simplifying as sections 4.20 and 4.21 of the RELAX NG specification do.
class PatternPool {
 public:
  PatternPool();
  PatternPool(const PatternPool&) = delete;
  PatternPool& operator=(const PatternPool&) = delete;

  /// Returns a pool that has all the nodes of `base` and never changes it, so that threads can
  /// share `base`.
  static PatternPool with_parent(const PatternPool& base) { return PatternPool(&base); }

  const SimplePattern* empty() const { return empty_; }
  const SimplePattern* not_allowed() const { return not_allowed_; }
  const SimplePattern* text() const { return text_; }

  const SimplePattern* choice(const SimplePattern* a, const SimplePattern* b);
  const SimplePattern* group(const SimplePattern* a, const SimplePattern* b) {
    return both(Kind::group, a, b);
  }
  const SimplePattern* interleave(const SimplePattern* a, const SimplePattern* b) {
    return both(Kind::interleave, a, b);
  }
  const SimplePattern* one_or_more(const SimplePattern* operand);
  const SimplePattern* optional(const SimplePattern* operand) { return choice(operand, empty()); }
  const SimplePattern* list(const SimplePattern* operand);
  const SimplePattern* data(const Pattern& leaf, const SimplePattern* exception);
  const SimplePattern* value(const Pattern& leaf) {
    return intern({.kind = Kind::value, .leaf = &leaf});
  }
  const SimplePattern* attribute(const Pattern& leaf, const SimplePattern* value);
  const SimplePattern* element(const ElementPattern& element) {
    return intern({.kind = Kind::element, .element = &element});
  }

  const SimplePattern* in_element(const ElementPattern& element, const SimplePattern* rest);

  /// Returns a choice that is the same node in whatever order its alternatives come, and however
  /// often. That keeps the number of derivatives finite.
  const SimplePattern* set_of(std::vector<const SimplePattern*> alternatives);
  const SimplePattern* merge(const SimplePattern* a, const SimplePattern* b);

  /// Returns a compound node with each operand replaced by what `change` makes of it.
  template <class Change>
  const SimplePattern* rebuilt(const SimplePattern& node, const Change& change) {
    const SimplePattern* a = change(node.first);
    if (node.kind == Kind::in_element) return in_element(*node.element, a);
    if (node.kind == Kind::one_or_more) return one_or_more(a);
    const SimplePattern* b = change(node.second);
    return node.kind == Kind::choice ? choice(a, b) : both(node.kind, a, b);
  }

  /// Joins any number of nodes as a balanced tree, so that a long list is not a deep one.
  const SimplePattern* join(Connector connector, std::span<const SimplePattern* const> members);
  const SimplePattern* repeat(const SimplePattern* operand, Occurs occurs);

  std::size_t size() const { return first_id_ + nodes_.size(); }
  const SimplePattern& operator[](std::size_t id) const {
    return id < first_id_ ? (*base_)[id] : nodes_[id - first_id_];
  }

 private:
  explicit PatternPool(const PatternPool* base);

  struct Key {
    Kind kind;
    const void* first;
    const void* second;

    friend bool operator==(const Key&, const Key&) = default;
  };
  struct Hash {
    std::size_t operator()(const Key& key) const;
  };

  const SimplePattern* sequence(std::span<const SimplePattern* const> members);
  const SimplePattern* balanced(Connector connector, std::span<const SimplePattern* const> members);
  const SimplePattern* both(Kind kind, const SimplePattern* a, const SimplePattern* b);
  const SimplePattern* intern(SimplePattern node);

  const PatternPool* base_ = nullptr;
  std::size_t first_id_ = 0;
  std::deque<SimplePattern> nodes_;
  const SimplePattern* empty_ = &(*this)[0];
  const SimplePattern* not_allowed_ = &(*this)[1];
  const SimplePattern* text_ = &(*this)[2];
  std::pmr::monotonic_buffer_resource arena_;
  std::pmr::unordered_map<Key, const SimplePattern*, Hash> index_{1U << 14U, &arena_};
};

}  // namespace oddsmith::grammar
