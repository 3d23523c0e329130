#include "core/xml/element_value.hpp"

#include "core/base/text.hpp"
#include "core/xml/namespaces.hpp"
#include "core/xml/writer.hpp"

namespace oddsmith::xml {
namespace {

void write_value(const ElementValue& element_value, Writer& out) {
  if (element_value.kind == ElementValue::Kind::text) {
    out.text(element_value.text);
    return;
  }
  if (element_value.kind == ElementValue::Kind::comment) {
    out.comment(element_value.text);
    return;
  }
  const auto scope = out.element(element_value.name);
  for (const auto& [name, value] : element_value.attributes) out.attribute(name, value);
  if (std::any_of(element_value.children.begin(), element_value.children.end(),
                  [](auto& each) { return each.kind == ElementValue::Kind::text; }))
    out.text("");
  for (const ElementValue& child : element_value.children) write_value(child, out);
}

const Name* name_in(const Node& parent, std::string_view name, bool is_element, Arena& arena) {
  const auto colon = name.find(':');
  const std::string_view prefix = colon == std::string_view::npos ? "" : name.substr(0, colon);
  const bool has_namespace = is_element || !prefix.empty();
  return arena.make_name(has_namespace ? parent.namespace_of(prefix).value_or("") : "", prefix,
                         name.substr(colon + 1));
}

void copy_start_tag(const ElementValue& element_value, Node& node, Arena& arena) {
  for (const auto& [name, value] : element_value.attributes) {
    if (!name.starts_with("xmlns")) continue;
    const std::string_view prefix = std::string_view(name).substr(name == "xmlns" ? 5 : 6);
    node.bindings =
        arena.make(NamespaceBinding{arena.save(prefix), arena.save(value), node.bindings});
  }
  node.name = name_in(node, element_value.name, true, arena);
  auto* attributes = arena.allocate<Attribute>(element_value.attributes.size());
  std::size_t count = 0;
  for (const auto& [name, value] : element_value.attributes) {
    if (!name.starts_with("xmlns"))
      attributes[count++] = {name_in(node, name, false, arena), arena.save(value)};
  }
  node.attributes = {attributes, count};
}

Node* to_node(const ElementValue& element_value, Node& parent, Arena& arena) {
  const SourceLocation at = element_value.at.text == nullptr ? parent.location() : element_value.at;
  Node* node =
      arena.make(Node{.kind = element_value.kind == ElementValue::Kind::text ? Node::Kind::text
                                                                             : Node::Kind::comment,
                      .offset = at.offset,
                      .source = at.text,
                      .text = arena.save(element_value.text),
                      .bindings = parent.bindings,
                      .parent = &parent});
  if (!element_value.is_element()) return node;
  node->kind = Node::Kind::element;
  copy_start_tag(element_value, *node, arena);
  Node** link = &node->first_child;
  for (const ElementValue& child : element_value.children) {
    *link = to_node(child, *node, arena);
    link = &(*link)->next;
  }
  return node;
}

}  // namespace

std::string_view ElementValue::trimmed_attribute(std::string_view attribute) const {
  for (const auto& [key, value] : attributes) {
    if (key == attribute) return trim(value);
  }
  return {};
}

void ElementValue::set(std::string_view attribute, std::string_view value) {
  std::pair<std::string, std::string> entry(attribute, value);
  std::erase_if(attributes, [&](auto& each) { return each.first == entry.first; });
  if (!entry.second.empty()) attributes.push_back(std::move(entry));
}

const ElementValue* ElementValue::child(std::string_view names) const {
  for (const ElementValue& each : children) {
    if (each.is_element() && is_one_of(names, each.name)) return &each;
  }
  return nullptr;
}

std::vector<const ElementValue*> ElementValue::all(std::string_view names) const {
  std::vector<const ElementValue*> found;
  for (const ElementValue& each : children) {
    if (each.is_element() && is_one_of(names, each.name)) found.push_back(&each);
  }
  return found;
}

std::string ElementValue::string_value() const {
  std::string value = kind == Kind::text ? text : "";
  for (const ElementValue& each : children) value += each.string_value();
  return value;
}

std::string ElementValue::text_of(std::string_view names) const {
  const ElementValue* found = child(names);
  return found == nullptr ? "" : std::string(trim(found->string_value()));
}

void ElementValue::add_all(std::vector<ElementValue> more) {
  std::move(more.begin(), more.end(), std::back_inserter(children));
}

void ElementValue::add_unless_empty(ElementValue child) {
  if (!child.children.empty()) add(std::move(child));
}

ElementValue text_value(std::string text) {
  return {.kind = ElementValue::Kind::text, .text = std::move(text)};
}

ElementValue with_text(std::string name, std::string text, ElementValue::Attributes attributes) {
  ElementValue result{std::move(name), std::move(attributes)};
  if (!text.empty()) result.add(text_value(std::move(text)));
  return result;
}

std::string as_xml(const ElementValue& root, std::string_view opening_comment) {
  Writer out;
  if (!opening_comment.empty()) out.comment(opening_comment);
  write_value(root, out);
  return std::move(out).finish();
}

const Node& as_document(const ElementValue& root, Arena& arena) {
  Node* document = arena.make(Node{.kind = Node::Kind::document, .source = root.at.text});
  document->first_child = to_node(root, *document, arena);
  return *document;
}

}  // namespace oddsmith::xml
