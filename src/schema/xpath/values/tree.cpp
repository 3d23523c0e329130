#include "schema/xpath/values/tree.hpp"

#include <fmt/core.h>

#include "core/diagnostics/error.hpp"
#include "core/limits/limits.hpp"
#include "core/xml/namespaces.hpp"

namespace oddsmith::xpath {

bool tree_precedes(const XdmNode& a, const XdmNode& b) {
  if (a.origin != b.origin) return a.origin < b.origin;
  return a.origin == XdmNode::Origin::constructed ? a.at.offset < b.at.offset : a.text < b.text;
}

const XdmNode* document_element_of(const XdmNode& document) {
  const XdmNode* found = nullptr;
  for (const XdmNode* each = document.first_child(); each < document.end(); each = each->end()) {
    if (each->kind > XdmNode::Kind::text) continue;
    if (each->kind == XdmNode::Kind::text || found != nullptr) return nullptr;
    found = each;
  }
  return found;
}

std::uint16_t checked_attached_count(std::size_t count) {
  if (count > limits::attributes_of_element)
    throw DiagnosticError(Code::limit, fmt::format("an element has more than {} attributes",
                                                   limits::attributes_of_element));
  return static_cast<std::uint16_t>(count);
}

const XdmNode* XdmNode::attribute(std::string_view qualified) const {
  for (const XdmNode& each : attributes()) {
    if (each.name->qualified == qualified) return &each;
  }
  return nullptr;
}

std::string XdmNode::string_value() const {
  if (kind > Kind::element) return std::string(text);
  std::string value;
  for (const XdmNode* each = first_child(); each < end(); ++each) {
    if (each->kind == Kind::text) value += each->text;
  }
  return value;
}

const XdmNode* previous_sibling(const XdmNode& node) {
  if (node.is_attribute_or_namespace() || node.up == 0 || node.parent()->first_child() == &node)
    return nullptr;
  const XdmNode* found = &node - 1;
  while (found->parent() != node.parent()) found = found->parent();
  return found;
}

std::map<std::string_view, std::string_view> namespaces_at(const XdmNode& node) {
  std::map<std::string_view, std::string_view> all{{"xml", ns::xml}};
  for (const xml::NamespaceBinding* each = node.bindings; each != nullptr; each = each->outer)
    all.emplace(each->prefix, each->uri);
  std::erase_if(all, [](auto& each) { return each.second.empty(); });
  return all;
}

TreeBuilder::TreeBuilder(std::string_view uri, xml::Arena& arena, NamespaceNodes namespace_nodes,
                         XdmNode::Origin origin)
    : arena_(arena),
      namespace_nodes_(namespace_nodes),
      nodes_{{.kind = XdmNode::Kind::document, .origin = origin, .text = arena.save(uri)}} {}

const XdmNode& TreeBuilder::finish() {
  nodes_.front().span = static_cast<std::uint32_t>(nodes_.size());
  nodes_.front().at = nodes_.size() > 1 ? nodes_[1].at : SourceLocation{};
  return nodes_.front();
}

void TreeBuilder::add(const XdmNode& node) {
  XdmNode& added = nodes_.emplace_back(node);
  added.origin = nodes_.front().origin;
  added.index = static_cast<std::uint32_t>(nodes_.size() - 1);
  added.up = static_cast<std::uint32_t>(added.index - open_.back());
}

void TreeBuilder::add_namespace_nodes() {
  const SourceLocation at = nodes_.back().at;
  const auto all = namespaces_at(nodes_.back());
  namespace_count_ += all.size();
  if (namespace_count_ > limits::namespace_nodes)
    throw DiagnosticError(Code::limit,
                          "the document has too many namespace nodes for the namespace axis",
                          "use in-scope-prefixes() in the constraint, or declare fewer namespaces");
  for (const auto& [prefix, uri] : all) {
    const xml::Name*& name = prefixes_[prefix];
    if (name == nullptr) name = arena_.make_name({}, {}, prefix);
    add({.kind = XdmNode::Kind::namespace_node, .name = name, .text = uri, .at = at});
  }
}

void TreeBuilder::end_text() {
  if (!text_.empty() && open_.size() > 1)
    add({.kind = XdmNode::Kind::text, .text = arena_.save(text_), .at = text_at_});
  text_.clear();
}

void TreeBuilder::start(const xml::StartTag& tag) {
  end_text();
  const xml::NamespaceBinding* bindings = nodes_[open_.back()].bindings;
  for (const auto& each : tag.declarations)
    bindings = arena_.make(
        xml::NamespaceBinding{arena_.save(each.prefix), arena_.save(each.uri), bindings});
  add({.kind = XdmNode::Kind::element, .name = tag.name, .bindings = bindings, .at = tag.end});
  open_.push_back(nodes_.size() - 1);
  if (namespace_nodes_ == NamespaceNodes::made) add_namespace_nodes();
  for (const auto& [name, value] : tag.attributes)
    add({.kind = XdmNode::Kind::attribute,
         .name = name,
         .text = arena_.save(value),
         .at = tag.end});
  nodes_[open_.back()].attached_count = checked_attached_count(nodes_.size() - open_.back() - 1);
}

void TreeBuilder::end(SourceLocation /*at*/) {
  end_text();
  nodes_[open_.back()].span = static_cast<std::uint32_t>(nodes_.size() - open_.back());
  open_.pop_back();
}

void TreeBuilder::text(std::string_view text, SourceLocation at) {
  if (text_.empty()) text_at_ = at;
  text_ += text;
}

void TreeBuilder::recoverable_error(const xml::RecoverableError& recoverable, SourceLocation at) {
  throw DiagnosticError(Code::not_well_formed,
                        fmt::format("in '{}', {}", at.text->name, recoverable.message));
}

void TreeBuilder::comment(std::string_view text, SourceLocation at) {
  end_text();
  add({.kind = XdmNode::Kind::comment, .text = arena_.save(text), .at = at});
}

void TreeBuilder::instruction(std::string_view target, std::string_view text, SourceLocation at) {
  end_text();
  add({.kind = XdmNode::Kind::instruction,
       .name = arena_.make_name({}, {}, target),
       .text = arena_.save(text),
       .at = at});
}

}  // namespace oddsmith::xpath
