#include "core/xml/node.hpp"

#include <libxml/tree.h>

#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/xml/escape.hpp"
#include "core/xml/libxml.hpp"
#include "core/xml/namespaces.hpp"
#include "core/xml/raw_tag.hpp"

namespace oddsmith::xml {
namespace {

/// Returns an attribute's value as it stands in the text of its start tag. Trees do not store this,
/// since it is seldom needed.
std::optional<std::string_view> find_raw_value(const Node& node, std::string_view attribute) {
  const std::string_view rest = std::string_view(node.source->bytes).substr(node.offset);
  return rest.starts_with('<') ? RawTag(rest).attribute(attribute) : std::nullopt;
}

SourceLocation location_in(const SourceText& text, const char* byte) {
  return {&text, static_cast<std::uint32_t>(byte - text.bytes.data())};
}

void append_text(const Node& node, std::string& result) {
  if (node.kind == Node::Kind::text) result += node.text;
  for (const Node& child : node.children()) append_text(child, result);
}

}  // namespace

const Node* Node::child(std::string_view ns, std::string_view local) const {
  for (const Node& candidate : elements()) {
    if (candidate.is(ns, local)) return &candidate;
  }
  return nullptr;
}

const Node& Node::document() const { return parent == nullptr ? *this : parent->document(); }

std::string_view Node::trimmed_attribute(std::string_view qualified) const {
  return trim(attribute(qualified).value_or(""));
}

std::optional<std::string_view> Node::inherited(std::string_view qualified) const {
  for (const Node* node = this; node != nullptr; node = node->parent) {
    if (const auto value = node->attribute(qualified)) return value;
  }
  return std::nullopt;
}

std::optional<std::string_view> Node::namespace_of(std::string_view prefix) const {
  if (prefix == "xml") return ns::xml;
  for (const NamespaceBinding* binding = bindings; binding != nullptr; binding = binding->outer) {
    if (binding->prefix == prefix) return binding->uri;
  }
  return std::nullopt;
}

std::string Node::string_value() const {
  std::string result;
  append_text(*this, result);
  return result;
}

std::string Node::base() const {
  const bool starts_file = parent == nullptr || parent->source != source;
  return resolve_uri(starts_file ? source->uri : parent->base(), trimmed_attribute("xml:base"));
}

bool Node::has_literal_value(std::string_view attribute) const {
  const auto raw_value = find_raw_value(*this, attribute);
  return raw_value &&
         normalize_space(unescape(*raw_value)) == normalize_space(trimmed_attribute(attribute));
}

SourceLocation Node::location_of(std::string_view attribute) const {
  const auto raw_value = find_raw_value(*this, attribute);
  if (!raw_value) return location();
  const std::string_view tag(&source->bytes[offset], raw_value->data());
  return location_in(*source, &tag[tag.rfind(attribute)]);
}

SourceLocation Node::value_location(std::string_view attribute, std::string_view word) const {
  const auto raw_value = find_raw_value(*this, attribute);
  if (!raw_value) return location();
  const StringViews all = split_whitespace(*raw_value);
  const auto found = std::find(all.begin(), all.end(), word);
  const std::string_view part = found == all.end() ? *raw_value : *found;
  SourceLocation range = location_in(*source, part.data());
  range.length = static_cast<std::uint32_t>(part.size());
  return range;
}

const Node* find_by_id(const Node& document, std::string_view id) {
  const Node* found = nullptr;
  walk(document, [&](const Node& node) {
    for (const auto& [name, value] : node.attributes) {
      if (found == nullptr && name->is_id && trim(value) == id) found = &node;
    }
    return found == nullptr;
  });
  return found;
}

bool is_character(char32_t code) {
  if (code < 0x20) return code == '\t' || code == '\n' || code == '\r';
  return code < 0xD800 || (code >= 0xE000 && code < 0xFFFE) ||
         (code >= 0x10000 && code <= 0x10FFFF);
}

bool is_name(std::string_view text) {
  return xmlValidateName(to_libxml(std::string(text)), 0) == 0;
}

bool is_ncname(std::string_view text) {
  return xmlValidateNCName(to_libxml(std::string(text)), 0) == 0;
}

bool is_nmtoken(std::string_view text) {
  return xmlValidateNMToken(to_libxml(std::string(text)), 0) == 0;
}

}  // namespace oddsmith::xml
