#include "grammar/pool.hpp"

#include "base/failure.hpp"
#include "base/limits.hpp"

namespace oddsmith::grammar {

namespace {

std::uint8_t holdings(const Node& node) {
  if (is_compound(node))
    return node.first->holds | (node.second != nullptr ? node.second->holds : 0U);
  return node.kind == Kind::attribute ? holds_attribute
         : node.kind == Kind::element ? holds_element
                                      : holds_data;
}

}  // namespace

void add_alternatives(const Node* node, std::vector<const Node*>& alternatives) {
  for (; node->kind == Kind::choice; node = node->second)
    add_alternatives(node->first, alternatives);
  if (node->kind != Kind::not_allowed) alternatives.push_back(node);
}

Pool::Pool()
    : nodes_{{Kind::empty, true, 0, 0},
             {Kind::not_allowed, false, 0, 1},
             {Kind::text, true, holds_text, 2}} {}

Pool::Pool(const Pool* base) : base_(base), first_id_(base->size()) {}

const Node* Pool::choice(const Node* a, const Node* b) {
  if (a == not_allowed() || a == b) return b;
  if (b == not_allowed()) return a;
  if (a == empty()) std::swap(a, b);
  return intern(
      {.kind = Kind::choice, .nullable = a->nullable || b->nullable, .first = a, .second = b});
}

const Node* Pool::both(Kind kind, const Node* a, const Node* b) {
  if (a == not_allowed() || b == empty()) return a;
  if (b == not_allowed() || a == empty()) return b;
  return intern({.kind = kind, .nullable = a->nullable && b->nullable, .first = a, .second = b});
}

const Node* Pool::one_or_more(const Node* operand) {
  if (operand == not_allowed() || operand == empty() || operand->kind == Kind::one_or_more)
    return operand;
  return intern({.kind = Kind::one_or_more, .nullable = operand->nullable, .first = operand});
}

const Node* Pool::list(const Node* operand) {
  return operand == not_allowed() ? operand : intern({.kind = Kind::list, .first = operand});
}

const Node* Pool::data(const Pattern& leaf, const Node* exception) {
  return intern({.kind = Kind::data,
                 .first = exception == not_allowed() ? nullptr : exception,
                 .leaf = &leaf});
}

const Node* Pool::attribute(const Pattern& leaf, const Node* value) {
  return value == not_allowed() ? value
                                : intern({.kind = Kind::attribute, .first = value, .leaf = &leaf});
}

const Node* Pool::within(const Element& element, const Node* rest) {
  if (rest == not_allowed()) return rest;
  return intern(
      {.kind = Kind::within, .nullable = rest->nullable, .first = rest, .element = &element});
}

const Node* Pool::set_of(std::vector<const Node*> alternatives) {
  std::erase(alternatives, not_allowed());
  std::sort(alternatives.begin(), alternatives.end(),
            [](const Node* a, const Node* b) { return a->id < b->id; });
  alternatives.erase(std::unique(alternatives.begin(), alternatives.end()), alternatives.end());
  return join(Connector::alternate, alternatives);
}

const Node* Pool::merge(const Node* a, const Node* b) {
  if (a == not_allowed() || b == not_allowed() || a == b) return choice(a, b);
  std::vector<const Node*> alternatives;
  add_alternatives(a, alternatives);
  add_alternatives(b, alternatives);
  return set_of(std::move(alternatives));
}

/// In (a?, a?, a?) the first child could be any of the three. In (a, (a, a?)?)? it cannot, which
/// keeps derivatives small.
const Node* Pool::sequence(std::span<const Node* const> members) {
  std::vector<const Node*> parts;
  parts.reserve(members.size());
  const Node* last = nullptr;
  unsigned depth = 0;
  for (const Node* member : members) {
    const bool is_optional = member->kind == Kind::choice && member->second == empty();
    depth = is_optional && last == member && depth < limits::occurrences ? depth + 1 : 0;
    last = member;
    if (depth == 0) parts.push_back(member);
    if (depth > 0) parts.back() = optional(group(member->first, parts.back()));
  }
  return balanced(Connector::sequence, parts);
}

const Node* Pool::join(Connector connector, std::span<const Node* const> members) {
  return connector == Connector::sequence ? sequence(members) : balanced(connector, members);
}

const Node* Pool::balanced(Connector connector, std::span<const Node* const> members) {
  if (members.empty()) return connector == Connector::alternate ? not_allowed() : empty();
  if (members.size() == 1) return members.front();
  const Node* a = balanced(connector, members.first(members.size() / 2));
  const Node* b = balanced(connector, members.subspan(members.size() / 2));
  if (connector == Connector::alternate) return choice(a, b);
  return connector == Connector::sequence ? group(a, b) : interleave(a, b);
}

const Node* Pool::repeat(const Node* operand, Occurs occurs) {
  if (occurs.is_once()) return operand;
  std::vector<const Node*> copies(occurs.min, operand);
  if (occurs.max != Occurs::unbounded) {
    copies.insert(copies.end(), occurs.max - occurs.min, optional(operand));
  } else if (copies.empty()) {
    return optional(one_or_more(operand));
  } else {
    copies.back() = one_or_more(operand);
  }
  return join(Connector::sequence, copies);
}

std::size_t Pool::Hash::operator()(const Key& key) const {
  const std::hash<const void*> hash;
  return (hash(key.first) * 1000003 + hash(key.second)) * 13 + static_cast<std::size_t>(key.kind);
}

const Node* Pool::intern(Node node) {
  Key key{node.kind, node.first, node.second};
  if (node.leaf != nullptr) key.second = node.leaf;
  if (node.element != nullptr) key.second = node.element;
  if (base_ != nullptr) {
    if (const auto shared = base_->index_.find(key); shared != base_->index_.end())
      return shared->second;
    if (nodes_.size() > limits::derived_patterns)
      throw Failure("limit", "the grammar has too many ways to match this document",
                    "look for large counts or interleaves inside repetitions");
  }
  const Node*& known = index_[key];
  if (known == nullptr) {
    node.id = static_cast<std::uint32_t>(size());
    node.holds = holdings(node);
    known = &nodes_.emplace_back(node);
  }
  return known;
}

}  // namespace oddsmith::grammar
