#include "xml/sketch.hpp"

#include "base/text.hpp"
#include "xml/namespaces.hpp"
#include "xml/writer.hpp"

namespace oddsmith::xml {
namespace {

void write_sketch(const Sketch& sketch, Writer& out) {
  if (sketch.kind == Sketch::Kind::text) return out.text(sketch.text);
  if (sketch.kind == Sketch::Kind::comment) return out.comment(sketch.text);
  const auto scope = out.element(sketch.name);
  for (const auto& [name, value] : sketch.attributes) out.attribute(name, value);
  if (std::any_of(sketch.children.begin(), sketch.children.end(),
                  [](auto& each) { return each.kind == Sketch::Kind::text; }))
    out.text("");
  for (const Sketch& child : sketch.children) write_sketch(child, out);
}

const Name* name_in(const Node& holder, std::string_view name, bool is_element, Store& store) {
  const auto colon = name.find(':');
  const std::string_view prefix = colon == std::string_view::npos ? "" : name.substr(0, colon);
  const bool has_namespace = is_element || !prefix.empty();
  return store.make_name(has_namespace ? holder.namespace_of(prefix).value_or("") : "", prefix,
                         name.substr(colon + 1));
}

void plant_tag(const Sketch& sketch, Node& node, Store& store) {
  for (const auto& [name, value] : sketch.attributes) {
    if (!name.starts_with("xmlns")) continue;
    const std::string_view prefix = std::string_view(name).substr(name == "xmlns" ? 5 : 6);
    node.bindings = store.make(Binding{store.keep(prefix), store.keep(value), node.bindings});
  }
  node.name = name_in(node, sketch.name, true, store);
  auto* attributes = store.allocate<Attribute>(sketch.attributes.size());
  std::size_t count = 0;
  for (const auto& [name, value] : sketch.attributes) {
    if (!name.starts_with("xmlns"))
      attributes[count++] = {name_in(node, name, false, store), store.keep(value)};
  }
  node.attributes = {attributes, count};
}

Node* plant(const Sketch& sketch, Node& parent, Store& store) {
  const Position at = sketch.at.text == nullptr ? parent.position() : sketch.at;
  Node* node = store.make(
      Node{.kind = sketch.kind == Sketch::Kind::text ? Node::Kind::text : Node::Kind::comment,
           .offset = at.offset,
           .source = at.text,
           .text = store.keep(sketch.text),
           .bindings = parent.bindings,
           .parent = &parent});
  if (!sketch.is_element()) return node;
  node->kind = Node::Kind::element;
  plant_tag(sketch, *node, store);
  Node** link = &node->first_child;
  for (const Sketch& child : sketch.children) {
    *link = plant(child, *node, store);
    link = &(*link)->next;
  }
  return node;
}

}  // namespace

std::string_view Sketch::token(std::string_view attribute) const {
  for (const auto& [key, value] : attributes) {
    if (key == attribute) return trim(value);
  }
  return {};
}

void Sketch::set(std::string_view attribute, std::string_view value) {
  std::pair<std::string, std::string> entry(attribute, value);
  std::erase_if(attributes, [&](auto& each) { return each.first == entry.first; });
  if (!entry.second.empty()) attributes.push_back(std::move(entry));
}

const Sketch* Sketch::child(std::string_view names) const {
  for (const Sketch& each : children) {
    if (each.is_element() && has_word(names, each.name)) return &each;
  }
  return nullptr;
}

std::vector<const Sketch*> Sketch::all(std::string_view names) const {
  std::vector<const Sketch*> found;
  for (const Sketch& each : children) {
    if (each.is_element() && has_word(names, each.name)) found.push_back(&each);
  }
  return found;
}

std::string Sketch::string_value() const {
  std::string value = kind == Kind::text ? text : "";
  for (const Sketch& each : children) value += each.string_value();
  return value;
}

std::string Sketch::text_of(std::string_view names) const {
  const Sketch* found = child(names);
  return found == nullptr ? "" : std::string(trim(found->string_value()));
}

void Sketch::add_all(std::vector<Sketch> more) {
  std::move(more.begin(), more.end(), std::back_inserter(children));
}

void Sketch::add_unless_empty(Sketch child) {
  if (!child.children.empty()) add(std::move(child));
}

Sketch text_sketch(std::string text) {
  return {.kind = Sketch::Kind::text, .text = std::move(text)};
}

Sketch with_text(std::string name, std::string text, Sketch::Attributes attributes) {
  Sketch result{std::move(name), std::move(attributes)};
  if (!text.empty()) result.add(text_sketch(std::move(text)));
  return result;
}

std::string as_xml(const Sketch& root, std::string_view opening_comment) {
  Writer out;
  if (!opening_comment.empty()) out.comment(opening_comment);
  write_sketch(root, out);
  return std::move(out).finish();
}

const Node& as_document(const Sketch& root, Store& store) {
  Node* document = store.make(Node{.kind = Node::Kind::document, .source = root.at.text});
  document->first_child = plant(root, *document, store);
  return *document;
}

}  // namespace oddsmith::xml
