#include <fmt/core.h>

#include <map>
#include <utility>

#include "core/base/text.hpp"
#include "core/xml/escape.hpp"
#include "core/xml/lossless_element.hpp"

// This file holds the part of LosslessElement that adds, moves and removes children, and keeps
// their lines in order.
namespace oddsmith::xml {
namespace {

using Scope = std::map<std::string_view, std::string_view>;

/// Returns the line end and the indentation that a text ends in, if it does.
std::string_view trailing_indentation(std::string_view text) {
  const auto end = text.find_last_not_of(" \t");
  if (end == std::string_view::npos || (text[end] != '\n' && text[end] != '\r')) return {};
  return text.substr(text.substr(0, end + 1).ends_with("\r\n") ? end - 1 : end);
}

ElementValue copy_of(const Node& node, std::string_view home, Scope scope) {
  if (!node.is_element())
    return {.kind = node.kind == Node::Kind::text ? ElementValue::Kind::text
                                                  : ElementValue::Kind::comment,
            .text = std::string(node.text)};
  ElementValue result{std::string(node.is_in(home) ? node.local() : node.name->qualified)};
  const auto declare = [&](std::string_view prefix, std::string_view uri) {
    if (std::exchange(scope[prefix], uri) != uri)
      result.attributes.emplace_back(prefix.empty() ? "xmlns" : fmt::format("xmlns:{}", prefix),
                                     uri);
  };
  declare(node.is_in(home) ? "" : node.name->prefix(), node.name->ns);
  for (const auto& [name, value] : node.attributes) {
    if (!name->prefix().empty() && name->prefix() != "xml") declare(name->prefix(), name->ns);
    if (name->qualified != "xml:id") result.attributes.emplace_back(name->qualified, value);
  }
  bool is_mixed = false;
  for (const Node& child : node.children())
    is_mixed = is_mixed || (child.kind == Node::Kind::text && !trim(child.text).empty());
  for (const Node& child : node.children()) {
    if (child.kind == Node::Kind::text ? is_mixed : child.kind != Node::Kind::instruction)
      result.add(copy_of(child, home, scope));
  }
  return result;
}

}  // namespace

ElementValue to_element_value(const Node& node, std::string_view home) {
  return copy_of(node, home, {{"", home}});
}

std::size_t LosslessElement::index() const {
  const auto& all = parent_->children_;
  return static_cast<std::size_t>(
      std::find_if(all.begin(), all.end(), [&](auto& each) { return each.get() == this; }) -
      all.begin());
}

/// The result is empty unless the element starts a line.
std::string LosslessElement::indentation() const {
  const std::size_t at = parent_ == nullptr ? 0 : index();
  return at == 0 ? "" : std::string(trailing_indentation(parent_->children_[at - 1]->raw_));
}

/// Returns the indentation of the last child, or else one step more than the element's own.
std::string LosslessElement::child_indentation() const {
  if (const LosslessElement* last = child({})) return last->indentation();
  const std::string own = indentation();
  if (own.empty()) return {};
  const std::string outer = parent_->indentation();
  const std::size_t shared = outer.empty() ? own.find_first_of(" \t") : outer.size();
  return own + (own.starts_with(outer) && shared < own.size() ? own.substr(shared, 8) : "  ");
}

void LosslessElement::put(std::size_t index, Pointer child) {
  child->parent_ = this;
  children_.insert(children_.begin() + static_cast<std::ptrdiff_t>(index), std::move(child));
}

LosslessElement& LosslessElement::place(Pointer child, const LosslessElement* previous) {
  LosslessElement& placed = *child;
  const std::string start = previous == nullptr || previous->indentation().empty()
                                ? child_indentation()
                                : previous->indentation();
  if (is_blank()) {
    children_.clear();
    put(0, raw(start.empty() ? "" : indentation()));
  }
  std::size_t at = previous == nullptr ? 0 : previous->index() + 1;
  // A comment on the same line belongs to the element before it.
  for (std::size_t i = at;
       previous != nullptr && i < children_.size() && children_[i]->name_.empty(); ++i) {
    const std::string& text = children_[i]->raw_;
    if (text.starts_with("<!--")) at = i + 1;
    if (text.find_first_not_of(" \t") != std::string::npos) break;
  }
  put(at, raw(start));
  put(at + 1, std::move(child));
  return placed;
}

LosslessElement::Pointer LosslessElement::detach() {
  auto& all = parent_->children_;
  const std::size_t at = index();
  const bool is_followed = at + 1 < all.size() && !all[at + 1]->name_.empty();
  if (at > 0 && !is_followed)
    all[at - 1]->raw_.resize(all[at - 1]->raw_.size() - indentation().size());
  // Of two blank lines that would meet, one is enough.
  const auto line_ends = [&](std::size_t i) {
    return i < all.size() && trim(all[i]->raw_).empty()
               ? std::count(all[i]->raw_.begin(), all[i]->raw_.end(), '\n')
               : 0;
  };
  if (at > 0 && line_ends(at - 1) > 0 && line_ends(at + 1) > 1) all[at - 1]->raw_.clear();
  Pointer self = std::move(all[at]);
  all.erase(all.begin() + static_cast<std::ptrdiff_t>(at));
  std::erase_if(all, [](auto& each) { return each->name_.empty() && each->raw_.empty(); });
  if (parent_->is_blank()) {
    all.clear();
    parent_->end_tag_.clear();
  }
  parent_ = nullptr;
  return self;
}

void LosslessElement::remove() {
  if (LosslessElement* parent = parent_) parent->removed_.push_back(detach());
}

void LosslessElement::reindent(std::string_view from, std::string_view to) {
  if (from.empty() || to.empty()) return;
  if (name_.empty() && trim(raw_).empty()) raw_ = replace_all(raw_, from, to);
  for (const auto& child : children_) child->reindent(from, to);
}

void LosslessElement::move_to(LosslessElement& parent, const LosslessElement* previous) {
  const std::string before = indentation();
  parent.place(detach(), previous);
  reindent(before, indentation());
}

void LosslessElement::fill(const ElementValue& element_value, std::string_view prefix) {
  if (std::any_of(element_value.attributes.begin(), element_value.attributes.end(),
                  [](auto& each) { return each.first == "xmlns"; }))
    prefix = {};
  name_ = contains(element_value.name, ':') ? element_value.name
                                            : std::string(prefix) + element_value.name;
  for (const auto& [name, value] : element_value.attributes) {
    if (name.starts_with("xmlns:") && inherited(name) == value) continue;
    if (value.empty()) {
      attributes_.push_back({" ", name, "=", "\"\""});
    } else {
      set(name, value);
    }
  }
  const bool is_mixed =
      std::any_of(element_value.children.begin(), element_value.children.end(),
                  [](auto& each) { return each.kind == ElementValue::Kind::text; });
  const std::string start = is_mixed ? "" : child_indentation();
  for (const ElementValue& each : element_value.children) {
    put(children_.size(), raw(start));
    put(children_.size(),
        raw(each.kind == ElementValue::Kind::comment ? "<!--" + each.text + "-->" : ""));
    if (each.kind == ElementValue::Kind::text) escape_text(children_.back()->raw_, each.text);
    if (each.is_element()) children_.back()->fill(each, prefix);
  }
  if (!children_.empty() && !start.empty()) put(children_.size(), raw(indentation()));
}

LosslessElement& LosslessElement::insert(const ElementValue& element_value,
                                         const LosslessElement* previous) {
  LosslessElement& made = place(raw(""), previous);
  made.fill(element_value, name().substr(0, name_.find(':') + 1));
  return made;
}

LosslessElement& LosslessElement::append(const ElementValue& element_value) {
  return insert(element_value, child({}));
}

LosslessElement& LosslessElement::wrap(const ElementValue& element_value) {
  LosslessElement& made = parent_->insert(element_value, this);
  move_to(made, nullptr);
  return made;
}

bool LosslessElement::set_lines(std::string_view markup) {
  const std::string start = child_indentation();
  return set_inner(start.empty() ? std::string(markup)
                                 : start + replace_all(markup, "\n", start) + indentation());
}

void LosslessElement::set_instruction(std::string_view target, std::string_view data) {
  const std::string start = fmt::format("<?{} ", target);
  const auto found = std::find_if(children_.begin(), children_.end(),
                                  [&](auto& each) { return each->raw_.starts_with(start); });
  if (data.empty()) {
    if (found != children_.end()) (*found)->remove();
    return;
  }
  LosslessElement& instruction = found == children_.end() ? place(raw(""), nullptr) : **found;
  instruction.raw_ = fmt::format("{}{}?>", start, data);
}

}  // namespace oddsmith::xml
