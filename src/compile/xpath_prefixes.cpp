#include "compile/xpath_prefixes.hpp"

#include <fmt/core.h>

namespace oddsmith::compile {
namespace {

/// ODDs use these without declaring them.
constexpr Keywords<std::string_view, 4> customary{{
    {"tei", ns::tei},
    {"teix", ns::examples},
    {"xlink", ns::xlink},
    {"xs", ns::xsd},
}};

bool is_name_character(char c) {
  return is_letter(c) || is_digit(c) || c == '_' || c == '-' || c == '.' ||
         static_cast<unsigned char>(c) >= 0x80;
}

/// The prefixes of the names in an expression, outside its string literals.
Words prefixes_in(std::string_view expression) {
  Words found;
  std::size_t start = 0;
  for (std::size_t i = 0; i + 1 < expression.size(); ++i) {
    const char c = expression[i];
    if (c == '"' || c == '\'') i = std::min(expression.find(c, i + 1), expression.size());
    const char next = c == ':' ? expression[i + 1] : ' ';
    const bool starts_name = (is_name_character(next) && !is_digit(next)) || next == '*';
    if (starts_name && i > start && is_letter(expression[start]))
      found.push_back(expression.substr(start, i - start));
    if (!is_name_character(c)) start = i + 1;
  }
  return found;
}

}  // namespace

const XPathPrefixes::Entry* XPathPrefixes::find(std::string_view prefix) const {
  const auto found = std::find_if(entries_.begin(), entries_.end(),
                                  [&](const Entry& entry) { return entry.prefix == prefix; });
  return found == entries_.end() ? nullptr : &*found;
}

void XPathPrefixes::declare(const xml::Node& node) {
  const std::string_view prefix = node.token("prefix");
  const Entry* earlier = find(prefix);
  if (earlier == nullptr)
    return entries_.push_back({std::string(prefix), node.token("uri"), node.position()});
  if (earlier->uri == node.token("uri")) return;
  const bool is_users = !diagnostics_.is_muted(node.position());
  diagnostics_.warning(
      {"prefix-clash", is_users ? node.position() : earlier->at,
       fmt::format("constraints give the prefix '{}' two meanings; it stands for {}", prefix,
                   earlier->uri),
       "a Schematron schema has one set of prefixes; choose another for one of the two",
       is_users ? earlier->at : node.position(), "the other is here"});
}

void XPathPrefixes::supply(const xml::Node& node) {
  for (const auto& [name, value] : node.attributes) {
    if (!has_word("test context select value path subject match use as name target",
                  name->qualified))
      continue;
    for (const auto prefix : prefixes_in(value)) {
      if (prefix != "xml" && find(prefix) == nullptr) supply(prefix, node, name->qualified);
    }
  }
}

void XPathPrefixes::supply(std::string_view prefix, const xml::Node& node,
                           std::string_view attribute) {
  auto uri = node.namespace_of(prefix);
  if (!uri) uri = value_of(customary, prefix);
  if (uri) return entries_.push_back({std::string(prefix), *uri, node.position()});
  diagnostics_.warning(
      {"undeclared-prefix", node.value_position(attribute),
       fmt::format("the prefix '{}' is not declared", prefix),
       fmt::format(R"(add <sch:ns prefix="{}" uri="..."/> to the constraint)", prefix)});
}

std::string XPathPrefixes::qualify(std::string_view ns, const std::string& name) {
  const std::string local = name.substr(name.find(':') + 1);
  if (ns.empty() || ns == ns::xml) return ns.empty() ? name : "xml:" + local;
  const auto known = std::find_if(entries_.begin(), entries_.end(),
                                  [&](const Entry& entry) { return entry.uri == ns; });
  if (known != entries_.end()) return known->prefix + ':' + local;
  std::string prefix(keyword_of(customary, ns));
  for (unsigned n = 1; prefix.empty() || find(prefix) != nullptr; ++n)
    prefix = fmt::format("ns{}", n);
  entries_.push_back({prefix, ns, settings_.origin->position()});
  return prefix + ':' + local;
}

std::string XPathPrefixes::pattern_for(const std::vector<Site>& sites) {
  std::vector<std::string> paths;
  for (const auto& [element, attribute] : sites) {
    std::string path = qualify(settings_.namespace_of(*element), settings_.name_of(*element));
    if (attribute != nullptr)
      path += "/@" + qualify(attribute->spec.ns.value_or(""), settings_.name_of(attribute->spec));
    paths.push_back(std::move(path));
  }
  return join(paths, " | ");
}

}  // namespace oddsmith::compile
