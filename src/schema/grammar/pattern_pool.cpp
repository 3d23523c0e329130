#include "schema/grammar/pattern_pool.hpp"

#include "core/diagnostics/error.hpp"
#include "core/limits/limits.hpp"

namespace oddsmith::grammar {

namespace {

std::uint8_t content_flags_of(const SimplePattern& node) {
  if (is_compound(node))
    return node.first->content_flags | (node.second != nullptr ? node.second->content_flags : 0U);
  if (node.kind == Kind::attribute) return attribute_flag;
  return node.kind == Kind::element ? element_flag : data_flag;
}

}  // namespace

void add_alternatives(const SimplePattern* node, std::vector<const SimplePattern*>& alternatives) {
  for (; node->kind == Kind::choice; node = node->second)
    add_alternatives(node->first, alternatives);
  if (node->kind != Kind::not_allowed) alternatives.push_back(node);
}

PatternPool::PatternPool()
    : nodes_{{Kind::empty, true, 0, 0},
             {Kind::not_allowed, false, 0, 1},
             {Kind::text, true, text_flag, 2}} {}

PatternPool::PatternPool(const PatternPool* base) : base_(base), first_id_(base->size()) {}

const SimplePattern* PatternPool::choice(const SimplePattern* a, const SimplePattern* b) {
  if (a == not_allowed() || a == b) return b;
  if (b == not_allowed()) return a;
  if (a == empty()) std::swap(a, b);
  return intern(
      {.kind = Kind::choice, .nullable = a->nullable || b->nullable, .first = a, .second = b});
}

const SimplePattern* PatternPool::both(Kind kind, const SimplePattern* a, const SimplePattern* b) {
  if (a == not_allowed() || b == empty()) return a;
  if (b == not_allowed() || a == empty()) return b;
  return intern({.kind = kind, .nullable = a->nullable && b->nullable, .first = a, .second = b});
}

const SimplePattern* PatternPool::one_or_more(const SimplePattern* operand) {
  if (operand == not_allowed() || operand == empty() || operand->kind == Kind::one_or_more)
    return operand;
  return intern({.kind = Kind::one_or_more, .nullable = operand->nullable, .first = operand});
}

const SimplePattern* PatternPool::list(const SimplePattern* operand) {
  return operand == not_allowed() ? operand : intern({.kind = Kind::list, .first = operand});
}

const SimplePattern* PatternPool::data(const Pattern& leaf, const SimplePattern* exception) {
  return intern({.kind = Kind::data,
                 .first = exception == not_allowed() ? nullptr : exception,
                 .leaf = &leaf});
}

const SimplePattern* PatternPool::attribute(const Pattern& leaf, const SimplePattern* value) {
  return value == not_allowed() ? value
                                : intern({.kind = Kind::attribute, .first = value, .leaf = &leaf});
}

const SimplePattern* PatternPool::in_element(const ElementPattern& element,
                                             const SimplePattern* rest) {
  if (rest == not_allowed()) return rest;
  return intern(
      {.kind = Kind::in_element, .nullable = rest->nullable, .first = rest, .element = &element});
}

const SimplePattern* PatternPool::set_of(std::vector<const SimplePattern*> alternatives) {
  std::erase(alternatives, not_allowed());
  std::sort(alternatives.begin(), alternatives.end(),
            [](const SimplePattern* a, const SimplePattern* b) { return a->id < b->id; });
  alternatives.erase(std::unique(alternatives.begin(), alternatives.end()), alternatives.end());
  return join(Connector::alternate, alternatives);
}

const SimplePattern* PatternPool::merge(const SimplePattern* a, const SimplePattern* b) {
  if (a == not_allowed() || b == not_allowed() || a == b) return choice(a, b);
  std::vector<const SimplePattern*> alternatives;
  add_alternatives(a, alternatives);
  add_alternatives(b, alternatives);
  return set_of(std::move(alternatives));
}

/// In (a?, a?, a?) the first child could be any of the three. In (a, (a, a?)?)? it cannot, which
/// keeps derivatives small.
const SimplePattern* PatternPool::sequence(std::span<const SimplePattern* const> members) {
  std::vector<const SimplePattern*> parts;
  parts.reserve(members.size());
  const SimplePattern* last = nullptr;
  unsigned depth = 0;
  for (const SimplePattern* member : members) {
    const bool is_optional = member->kind == Kind::choice && member->second == empty();
    depth = is_optional && last == member && depth < limits::occurrences ? depth + 1 : 0;
    last = member;
    if (depth == 0) parts.push_back(member);
    if (depth > 0) parts.back() = optional(group(member->first, parts.back()));
  }
  return balanced(Connector::sequence, parts);
}

const SimplePattern* PatternPool::join(Connector connector,
                                       std::span<const SimplePattern* const> members) {
  return connector == Connector::sequence ? sequence(members) : balanced(connector, members);
}

const SimplePattern* PatternPool::balanced(Connector connector,
                                           std::span<const SimplePattern* const> members) {
  if (members.empty()) return connector == Connector::alternate ? not_allowed() : empty();
  if (members.size() == 1) return members.front();
  const SimplePattern* a = balanced(connector, members.first(members.size() / 2));
  const SimplePattern* b = balanced(connector, members.subspan(members.size() / 2));
  if (connector == Connector::alternate) return choice(a, b);
  return connector == Connector::sequence ? group(a, b) : interleave(a, b);
}

const SimplePattern* PatternPool::repeat(const SimplePattern* operand, Occurs occurs) {
  if (occurs.is_once()) return operand;
  std::vector<const SimplePattern*> copies(occurs.min, operand);
  if (occurs.max != Occurs::unbounded) {
    copies.insert(copies.end(), occurs.max - occurs.min, optional(operand));
  } else if (copies.empty()) {
    return optional(one_or_more(operand));
  } else {
    copies.back() = one_or_more(operand);
  }
  return join(Connector::sequence, copies);
}

std::size_t PatternPool::Hash::operator()(const Key& key) const {
  const std::hash<const void*> hash;
  return (hash(key.first) * 1000003 + hash(key.second)) * 13 + static_cast<std::size_t>(key.kind);
}

const SimplePattern* PatternPool::intern(SimplePattern node) {
  Key key{node.kind, node.first, node.second};
  if (node.leaf != nullptr) key.second = node.leaf;
  if (node.element != nullptr) key.second = node.element;
  if (base_ != nullptr) {
    if (const auto shared = base_->index_.find(key); shared != base_->index_.end())
      return shared->second;
    if (nodes_.size() > limits::derived_patterns)
      throw DiagnosticError(Code::limit, "the grammar has too many ways to match this document",
                            "look for large counts or interleaves inside repetitions");
  }
  const SimplePattern*& known = index_[key];
  if (known == nullptr) {
    node.id = static_cast<std::uint32_t>(size());
    node.content_flags = content_flags_of(node);
    known = &nodes_.emplace_back(node);
  }
  return known;
}

}  // namespace oddsmith::grammar
