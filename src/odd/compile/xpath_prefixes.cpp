#include "odd/compile/xpath_prefixes.hpp"

#include <fmt/core.h>

#include "odd/compile/xpath_names.hpp"

namespace oddsmith::compile {
namespace {

/// ODDs use these without declaring them.
constexpr StringTable<std::string_view, 7> customary{{
    {"array", ns::array_functions},
    {"map", ns::map_functions},
    {"math", ns::math_functions},
    {"tei", ns::tei},
    {"teix", ns::examples},
    {"xlink", ns::xlink},
    {"xs", ns::xsd},
}};

}  // namespace

const XPathPrefixes::Entry* XPathPrefixes::find(std::string_view prefix) const {
  const auto found = std::find_if(entries_.begin(), entries_.end(),
                                  [&](const Entry& entry) { return entry.prefix == prefix; });
  return found == entries_.end() ? nullptr : &*found;
}

void XPathPrefixes::declare(const xml::Node& node) {
  const std::string_view prefix = node.trimmed_attribute("prefix");
  const Entry* earlier = find(prefix);
  if (earlier == nullptr) {
    entries_.push_back({std::string(prefix), node.trimmed_attribute("uri"), node.location()});
    return;
  }
  if (earlier->uri == node.trimmed_attribute("uri")) return;
  const bool is_user_written = !diagnostics_.is_external(node.location());
  diagnostics_.add(
      {Code::prefix_clash, is_user_written ? node.location() : earlier->at,
       fmt::format("constraints give the prefix '{}' two meanings; it stands for {}", prefix,
                   earlier->uri),
       "a Schematron schema has one set of prefixes; choose another for one of the two",
       is_user_written ? earlier->at : node.location(), "the other is here"});
}

void XPathPrefixes::declare_missing(const xml::Node& node) {
  for (const xml::Attribute& attribute : node.attributes) {
    if (!holds_xpath(attribute)) continue;
    for (const XPathName& name : names_in_xpath(attribute.value)) {
      const std::string_view prefix = name.prefix();
      if (!prefix.empty() && prefix != "*" && prefix != "xml" && find(prefix) == nullptr)
        declare_missing(prefix, node, attribute.name->qualified);
    }
  }
}

void XPathPrefixes::declare_missing(std::string_view prefix, const xml::Node& node,
                                    std::string_view attribute) {
  auto uri = node.namespace_of(prefix);
  if (!uri) uri = lookup(customary, prefix);
  if (uri) {
    entries_.push_back({std::string(prefix), *uri, node.location()});
    return;
  }
  diagnostics_.add(
      {Code::undeclared_prefix, node.value_location(attribute),
       fmt::format("the prefix '{}' is not declared", prefix),
       fmt::format(R"(add <sch:ns prefix="{}" uri="..."/> to the constraint)", prefix)});
}

std::string XPathPrefixes::qualify(std::string_view ns, const std::string& name) {
  const std::string local = name.substr(name.find(':') + 1);
  if (ns.empty() || ns == ns::xml) return ns.empty() ? name : "xml:" + local;
  const auto known = std::find_if(entries_.begin(), entries_.end(),
                                  [&](const Entry& entry) { return entry.uri == ns; });
  if (known != entries_.end()) return known->prefix + ':' + local;
  std::string prefix(name_for(customary, ns));
  for (unsigned n = 1; prefix.empty() || find(prefix) != nullptr; ++n)
    prefix = fmt::format("ns{}", n);
  entries_.push_back({prefix, ns, settings_.origin->location()});
  return prefix + ':' + local;
}

std::string XPathPrefixes::pattern_for(const std::vector<ConstraintContext>& contexts) {
  std::vector<std::string> paths;
  for (const auto& [element, attribute] : contexts) {
    std::string path = qualify(settings_.namespace_of(*element), settings_.name_of(*element));
    if (attribute != nullptr)
      path += "/@" + qualify(attribute->spec.ns.value_or(""), settings_.name_of(attribute->spec));
    paths.push_back(std::move(path));
  }
  return join(paths, " | ");
}

}  // namespace oddsmith::compile
