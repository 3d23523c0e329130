#include "output/manual/labels.hpp"

#include "core/base/text.hpp"
#include "core/xml/namespaces.hpp"

namespace oddsmith::manual {
namespace {

void append_words(const xml::Node& parent, std::string& out) {
  for (const xml::Node& node : parent.children()) {
    if (node.kind == xml::Node::Kind::text) out += node.text;
    if (!node.is_element() || node.is(ns::tei, "note") || node.is(ns::tei, "index")) continue;
    if (node.is(ns::tei, "lb")) out += ' ';
    if (node.is(ns::tei, "gi")) out += '<';
    append_words(node, out);
    if (node.is(ns::tei, "gi")) out += '>';
  }
}

}  // namespace

std::string plain_label(const xml::Node& element) {
  std::string text;
  append_words(element, text);
  return normalize_space(text);
}

std::string truncated_label(const xml::Node& element) {
  constexpr std::size_t longest = 50;
  const std::string text = plain_label(element);
  const auto space = text.find(' ', longest);
  return space == std::string::npos ? text : text.substr(0, space) + "…";
}

std::string range_in_attributes(const xml::Node& element) {
  const auto first = [&](std::string_view a, std::string_view b) {
    return element.trimmed_attribute(element.attribute(a) ? a : b);
  };
  const std::string_view from = first("from", "notBefore");
  const std::string_view to = first("to", "notAfter");
  if (from == to) return std::string(from.empty() ? first("when", "when-iso") : from);
  return std::string(from).append("–").append(to);
}

}  // namespace oddsmith::manual
