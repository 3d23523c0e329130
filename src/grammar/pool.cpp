#include "grammar/pool.hpp"

namespace oddsmith::grammar {

Pool::Pool()
    : nodes_{{Kind::empty, true, 0}, {Kind::not_allowed, false, 1}, {Kind::text, true, 2}} {}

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

const Node* Pool::join(Connector connector, std::span<const Node* const> members) {
  if (members.empty()) return connector == Connector::alternate ? not_allowed() : empty();
  if (members.size() == 1) return members.front();
  const Node* a = join(connector, members.first(members.size() / 2));
  const Node* b = join(connector, members.subspan(members.size() / 2));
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
  const Node*& known = index_[key];
  if (known == nullptr) {
    node.id = static_cast<std::uint32_t>(nodes_.size());
    known = &nodes_.emplace_back(node);
  }
  return known;
}

}  // namespace oddsmith::grammar
