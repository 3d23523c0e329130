#include "core/xml/tree_builder.hpp"

#include <fmt/core.h>

#include "core/diagnostics/error.hpp"
#include "core/limits/limits.hpp"

namespace oddsmith::xml {

TreeBuilder::TreeBuilder(const SourceText& text, Arena& arena) : arena_(arena) {
  Node* document = arena.make(Node{.kind = Node::Kind::document, .source = &text});
  open_.push_back({document, &document->first_child});
}

void TreeBuilder::start(const StartTag& tag) {
  const SourceLocation at = tag_start(tag.end);
  Node element{.offset = at.offset,
               .source = at.text,
               .name = tag.name,
               .attributes = tag.attributes,
               .bindings = open_.back().node->bindings};
  for (const auto& each : tag.declarations)
    element.bindings = arena_.make(
        NamespaceBinding{arena_.save(each.prefix), arena_.save(each.uri), element.bindings});
  if (open_.size() > limits::element_depth) {
    throw DiagnosticError(
        element.location(), Code::limit,
        fmt::format("elements are nested more than {} deep", limits::element_depth));
  }
  flush_text();
  auto* attributes = arena_.allocate<Attribute>(element.attributes.size());
  for (std::size_t i = 0; const auto& [name, value] : element.attributes) {
    attributes[i++] = {name, arena_.save(value)};
  }
  element.attributes = {attributes, element.attributes.size()};
  Node* node = append(element);
  open_.push_back({node, &node->first_child});
}

void TreeBuilder::end(SourceLocation /*at*/) {
  flush_text();
  open_.pop_back();
}

void TreeBuilder::text(std::string_view text, SourceLocation at) {
  if (text_.empty()) text_location_ = at;
  text_ += text;
}

void TreeBuilder::comment(std::string_view text, SourceLocation at) {
  add_leaf(Node::Kind::comment, nullptr, text, at);
}

void TreeBuilder::instruction(std::string_view target, std::string_view text, SourceLocation at) {
  add_leaf(Node::Kind::instruction, arena_.make_name({}, {}, target), text, at);
}

void TreeBuilder::add_leaf(Node::Kind kind, const Name* target, std::string_view text,
                           SourceLocation at) {
  flush_text();
  append({.kind = kind,
          .offset = at.offset,
          .source = at.text,
          .name = target,
          .text = arena_.save(text)});
}

Node* TreeBuilder::append(const Node& node) {
  Node* made = arena_.make(node);
  made->parent = open_.back().node;
  *open_.back().tail = made;
  open_.back().tail = &made->next;
  return made;
}

void TreeBuilder::flush_text() {
  if (text_.empty()) return;
  append({.kind = Node::Kind::text,
          .offset = text_location_.offset,
          .source = text_location_.text,
          .text = stable_view(text_, text_location_)});
  text_.clear();
}

std::string_view TreeBuilder::stable_view(std::string_view text, SourceLocation at) {
  const auto original = std::string_view(at.text->bytes).substr(at.offset, text.size());
  return original == text ? original : arena_.save(text);
}

}  // namespace oddsmith::xml
