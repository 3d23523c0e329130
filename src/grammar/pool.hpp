#pragma once

#include <cstdint>
#include <deque>
#include <memory_resource>
#include <span>
#include <unordered_map>

#include "model/definitions.hpp"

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
  within,  ///< What is left of the content of an element that is being matched.
};

/// The sorts of leaf in a node, not counting those inside elements, attributes and lists.
enum Holds : std::uint8_t {
  holds_attribute = 1,
  holds_element = 2,
  holds_text = 4,
  holds_data = 8
};

struct Element;

/// A simplified pattern. Nodes are interned, so equal ones are the same object.
struct Node {
  Kind kind;
  bool nullable = false;
  std::uint8_t holds = 0;
  std::uint32_t id = 0;         ///< Counts from 0 within a pool, and is above that of each operand.
  const Node* first = nullptr;  ///< The operand; an attribute's value; the exception of data.
  const Node* second = nullptr;
  const Pattern* leaf = nullptr;  ///< Where data, a value or an attribute is spelt out.
  const Element* element = nullptr;
};

inline bool is_compound(const Node& node) {
  return node.second != nullptr || node.kind == Kind::one_or_more || node.kind == Kind::within;
}

/// Appends the node itself, unless it is a choice or matches nothing.
void add_alternatives(const Node* node, std::vector<const Node*>& alternatives);

struct Element {
  const Pattern* pattern;
  const Spec* spec;  ///< Whose definition it stands in.
  const Node* content = nullptr;
  const Node* node = nullptr;

  const NameClass& names() const { return pattern->as<term::Element>()->names; }
};

/// Makes nodes, simplifying as sections 4.20 and 4.21 of the RELAX NG specification do.
class Pool {
 public:
  Pool();
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;

  /// One that has all the nodes of `base`, and never changes it, so that threads can share that.
  static Pool on_top_of(const Pool& base) { return Pool(&base); }

  const Node* empty() const { return empty_; }
  const Node* not_allowed() const { return not_allowed_; }
  const Node* text() const { return text_; }

  const Node* choice(const Node* a, const Node* b);
  const Node* group(const Node* a, const Node* b) { return both(Kind::group, a, b); }
  const Node* interleave(const Node* a, const Node* b) { return both(Kind::interleave, a, b); }
  const Node* one_or_more(const Node* operand);
  const Node* optional(const Node* operand) { return choice(operand, empty()); }
  const Node* list(const Node* operand);
  const Node* data(const Pattern& leaf, const Node* exception);
  const Node* value(const Pattern& leaf) { return intern({.kind = Kind::value, .leaf = &leaf}); }
  const Node* attribute(const Pattern& leaf, const Node* value);
  const Node* element(const Element& element) {
    return intern({.kind = Kind::element, .element = &element});
  }

  const Node* within(const Element& element, const Node* rest);

  /// A choice that is the same node in whatever order its alternatives come, and however often.
  /// That keeps the number of derivatives finite.
  const Node* set_of(std::vector<const Node*> alternatives);
  const Node* merge(const Node* a, const Node* b);

  /// A compound node with each operand replaced by what `change` makes of it.
  template <class Change>
  const Node* rebuilt(const Node& node, const Change& change) {
    const Node* a = change(node.first);
    if (node.kind == Kind::within) return within(*node.element, a);
    if (node.kind == Kind::one_or_more) return one_or_more(a);
    const Node* b = change(node.second);
    return node.kind == Kind::choice ? choice(a, b) : both(node.kind, a, b);
  }

  /// Joins any number of nodes as a balanced tree, so that a long list is not a deep one.
  const Node* join(Connector connector, std::span<const Node* const> members);
  const Node* repeat(const Node* operand, Occurs occurs);

  std::size_t size() const { return first_id_ + nodes_.size(); }
  const Node& operator[](std::size_t id) const {
    return id < first_id_ ? (*base_)[id] : nodes_[id - first_id_];
  }

 private:
  explicit Pool(const Pool* base);

  struct Key {
    Kind kind;
    const void* first;
    const void* second;

    friend bool operator==(const Key&, const Key&) = default;
  };
  struct Hash {
    std::size_t operator()(const Key& key) const;
  };

  const Node* sequence(std::span<const Node* const> members);
  const Node* balanced(Connector connector, std::span<const Node* const> members);
  const Node* both(Kind kind, const Node* a, const Node* b);
  const Node* intern(Node node);

  const Pool* base_ = nullptr;
  std::size_t first_id_ = 0;
  std::deque<Node> nodes_;
  const Node* empty_ = &(*this)[0];
  const Node* not_allowed_ = &(*this)[1];
  const Node* text_ = &(*this)[2];
  std::pmr::monotonic_buffer_resource arena_;
  std::pmr::unordered_map<Key, const Node*, Hash> index_{1U << 14U, &arena_};
};

}  // namespace oddsmith::grammar
