#include "output/schema_writers/prefixes.hpp"

namespace oddsmith::schema_writers {
namespace {

/// Returns the last word of a namespace that is not a version, as in ".../ns/mei" or
/// ".../2000/svg".
std::string guess_prefix(std::string_view ns) {
  if (ns.empty()) return "local";
  if (ns == ns::tei || ns == ns::examples) return ns == ns::tei ? "tei" : "teix";
  std::string spaced = ascii_lower(ns);
  std::replace_if(
      spaced.begin(), spaced.end(), [](char c) { return !is_letter(c) && !is_digit(c); }, ' ');
  std::string_view best = "ns";
  for (const auto word : split_whitespace(spaced)) {
    if (is_letter(word.front()) && !word.starts_with("xml") &&
        !is_one_of("http https urn www org com net edu ns", word))
      best = word;
  }
  return std::string(best);
}

}  // namespace

Prefixes::Prefixes(const CompiledOdd& schema, std::string_view reserved) : schema_(schema) {
  for (const auto word : split_whitespace(reserved)) taken_.reserve(std::string(word));
  add(NameClass::of(schema.settings.default_namespace(), ""), nullptr);
  const auto add_all = [&](const Pattern& whole) {
    for_each_pattern(whole, [&](const Pattern& pattern) {
      if (const auto* element = pattern.as<term::Element>()) add(element->names, pattern.origin);
      if (const auto* attribute = pattern.as<term::Attribute>())
        add(attribute->names, pattern.origin);
    });
  };
  add_all(schema.rng_grammar.start);
  for (const auto& definition : schema.rng_grammar.named) add_all(definition.pattern);
}

const Prefixes::Entry& Prefixes::of(std::string_view ns, std::string_view wanted) {
  for (const auto& entry : entries_) {
    if (entry.ns == ns) return entry;
  }
  if (ns == ns::xml) return entries_.emplace_back(Entry{ns, "xml", true});
  const std::string& prefix =
      taken_.make_unique_name(wanted.empty() ? guess_prefix(ns) : std::string(wanted));
  return entries_.emplace_back(Entry{ns, prefix, prefix == wanted});
}

void Prefixes::add(const NameClass& names, const xml::Node* origin) {
  const auto is_known = [&](const Entry& entry) { return entry.ns == names.ns; };
  if (names.ns && std::none_of(entries_.begin(), entries_.end(), is_known))
    of(*names.ns, user_prefix(*names.ns, origin));
  for (const auto& part : names.parts) add(part, origin);
}

std::string_view Prefixes::user_prefix(std::string_view ns, const xml::Node* origin) const {
  for (const xml::Node* node : {schema_.settings.origin, origin}) {
    for (const auto* binding = node == nullptr ? nullptr : node->bindings; binding != nullptr;
         binding = binding->outer) {
      if (binding->uri == ns && !binding->prefix.empty()) return binding->prefix;
    }
  }
  for (const xml::Node& node : schema_.schematron->elements()) {
    if (node.local() == "ns" && node.trimmed_attribute("uri") == ns &&
        xml::is_ncname(node.trimmed_attribute("prefix")))
      return node.trimmed_attribute("prefix");
  }
  return {};
}

}  // namespace oddsmith::schema_writers
