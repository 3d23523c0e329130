#include "core/xml/writer.hpp"

#include <algorithm>
#include <utility>

#include "core/xml/escape.hpp"
#include "core/xml/namespaces.hpp"

namespace oddsmith::xml {
Writer::Writer()
    : out_(R"(<?xml version="1.0" encoding="UTF-8"?>)"),
      bindings_{{"", ""}, {"xml", std::string(ns::xml)}} {}

Writer::ElementScope Writer::element(std::string_view name, Attributes attributes) {
  start(name);
  for (const auto& [key, value] : attributes) attribute(key, value);
  return ElementScope(*this);
}

void Writer::leaf(std::string_view name, Attributes attributes, std::string_view content) {
  const auto scope = element(name, attributes);
  if (!content.empty()) text(content);
}

Writer::ElementScope Writer::element_like(const Node& node) {
  start(node.name->qualified);
  // Prefixes matter in values too, such as XPath expressions, so all are kept.
  for (const NamespaceBinding* binding = node.bindings; binding != nullptr;
       binding = binding->outer) {
    const bool is_hidden = node.namespace_of(binding->prefix) != binding->uri;
    if (!is_hidden && !binding->prefix.empty() && binding->uri != ns::xinclude)
      declare(binding->prefix, binding->uri);
  }
  declare(node.name->prefix(), node.name->ns);
  return ElementScope(*this);
}

void Writer::attribute(std::string_view name, std::string_view value) {
  out_.append(" ").append(name).append("=\"");
  escape_value(out_, value);
  out_ += '"';
}

void Writer::optional_attribute(std::string_view name, std::string_view value) {
  if (!value.empty()) attribute(name, value);
}

void Writer::attribute(const Attribute& original) {
  const Name& name = *original.name;
  if (name.qualified == "xml:id" && !ids_.emplace(original.value).second) return;
  if (!name.ns.empty()) declare(name.prefix(), name.ns);
  attribute(name.qualified, original.value);
}

void Writer::declare(std::string_view prefix, std::string_view uri) {
  const auto known = std::find_if(bindings_.rbegin(), bindings_.rend(),
                                  [&](const auto& binding) { return binding.first == prefix; });
  if (known != bindings_.rend() && known->second == uri) return;
  bindings_.emplace_back(prefix, uri);
  attribute(prefix.empty() ? "xmlns" : std::string("xmlns:").append(prefix), uri);
}

void Writer::text(std::string_view content) {
  begin_content();
  open_.back().is_verbatim = true;
  escape_text(out_, content);
}

void Writer::comment(std::string_view content) {
  begin_markup();
  out_ += "<!--";
  for (std::size_t i = 0; i < content.size(); ++i) {
    out_ += content[i];
    if (content[i] == '-' && (i + 1 == content.size() || content[i + 1] == '-')) out_ += ' ';
  }
  out_ += "-->";
}

void Writer::copy(const Node& node, const Substitute& substitute) {
  switch (node.kind) {
    case Node::Kind::document: copy_children(node, substitute); return;
    case Node::Kind::text:
      if (!open_.empty()) text(node.text);
      return;
    case Node::Kind::comment: comment(node.text); return;
    case Node::Kind::instruction:
      begin_markup();
      out_.append("<?").append(node.local()).append(" ").append(node.text).append("?>");
      return;
    case Node::Kind::element:
      if (substitute && substitute(node)) return;
      const auto scope = element_like(node);
      for (const auto& original : node.attributes) attribute(original);
      copy_children(node, substitute);
  }
}

void Writer::copy_children(const Node& node, const Substitute& substitute) {
  if (!open_.empty()) open_.back().is_verbatim = true;
  for (const Node& child : node.children()) copy(child, substitute);
}

std::string Writer::finish() && {
  out_ += '\n';
  return std::move(out_);
}

void Writer::start(std::string_view name) {
  begin_markup();
  out_.append("<").append(name);
  open_.push_back({std::string(name), bindings_.size()});
}

void Writer::end() {
  const Open& closing = open_.back();
  if (closing.has_content) {
    if (!closing.is_verbatim) new_line(open_.size() - 1);
    out_.append("</").append(closing.name).append(">");
  } else {
    out_ += "/>";
  }
  bindings_.resize(closing.outer_bindings);
  open_.pop_back();
}

void Writer::begin_content() {
  if (open_.empty() || open_.back().has_content) return;
  open_.back().has_content = true;
  out_ += '>';
}

void Writer::begin_markup() {
  begin_content();
  if (open_.empty() || !open_.back().is_verbatim) new_line(open_.size());
}

void Writer::new_line(std::size_t depth) { out_.append("\n").append(2 * depth, ' '); }

}  // namespace oddsmith::xml
