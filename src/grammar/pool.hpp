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
};

struct Element;

/// A simplified pattern. Nodes are interned, so equal ones are the same object.
struct Node {
  Kind kind;
  bool nullable = false;
  std::uint32_t id = 0;         ///< Counts from 0 within a pool, and is above that of each operand.
  const Node* first = nullptr;  ///< The operand; an attribute's value; the exception of data.
  const Node* second = nullptr;
  const Pattern* leaf = nullptr;  ///< Where data, a value or an attribute is spelt out.
  const Element* element = nullptr;
};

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

  const Node* empty() const { return &nodes_[0]; }
  const Node* not_allowed() const { return &nodes_[1]; }
  const Node* text() const { return &nodes_[2]; }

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

  /// Joins any number of nodes as a balanced tree, so that a long list is not a deep one.
  const Node* join(Connector connector, std::span<const Node* const> members);
  const Node* repeat(const Node* operand, Occurs occurs);

  std::size_t size() const { return nodes_.size(); }
  const Node& operator[](std::size_t id) const { return nodes_[id]; }

 private:
  struct Key {
    Kind kind;
    const void* first;
    const void* second;

    friend bool operator==(const Key&, const Key&) = default;
  };
  struct Hash {
    std::size_t operator()(const Key& key) const;
  };

  const Node* both(Kind kind, const Node* a, const Node* b);
  const Node* intern(Node node);

  std::deque<Node> nodes_;
  std::pmr::monotonic_buffer_resource arena_;
  std::pmr::unordered_map<Key, const Node*, Hash> index_{1U << 14U, &arena_};
};

}  // namespace oddsmith::grammar
