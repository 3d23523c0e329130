#include "output/schema_writers/rng_patterns.hpp"

#include "core/base/overloaded.hpp"
#include "core/xml/namespaces.hpp"

namespace oddsmith::schema_writers {
namespace {

std::string_view tag_for(Connector connector) {
  if (connector == Connector::sequence) return "group";
  return connector == Connector::alternate ? "choice" : "interleave";
}

std::string_view tag_for(const NameClass& names) {
  if (names.is_single()) return "name";
  if (names.kind == NameClass::Kind::choice) return "choice";
  return names.kind == NameClass::Kind::any_name ? "anyName" : "nsName";
}

}  // namespace

xml::Writer::ElementScope RngPatternWriter::element(std::string_view tag,
                                                    xml::Writer::Attributes attributes) {
  if (style_.prefix.empty()) return out_.element(tag, attributes);
  return out_.element(std::string(style_.prefix).append(tag), attributes);
}

void RngPatternWriter::write(const Pattern& pattern) {
  const auto [min, max] = pattern.occurs;
  if (pattern.occurs.is_once()) {
    write_once(pattern);
    return;
  }
  if (min <= 1 && (max == 1 || max == Occurs::unbounded)) {
    write_sequence(pattern);
    return;
  }
  const auto group = element("group");
  write_sequence(pattern);
}

void RngPatternWriter::write_sequence(const Pattern& pattern) {
  const auto [min, max] = pattern.occurs;
  const bool is_unbounded = max == Occurs::unbounded;
  for (unsigned i = is_unbounded ? 1 : 0; i < min; ++i) write_in({}, pattern);
  if (is_unbounded) {
    write_in(min == 0 ? "zeroOrMore" : "oneOrMore", pattern);
    return;
  }
  for (unsigned i = min; i < max; ++i) write_in("optional", pattern);
}

/// Writes one occurrence in an element that groups its children, or in the current element if `tag`
/// is empty.
void RngPatternWriter::write_in(std::string_view tag, const Pattern& pattern) {
  if (!tag.empty()) {
    const auto wrapper = element(tag);
    write_in({}, pattern);
    return;
  }
  if (!pattern.is_group(Connector::sequence) || !pattern.documentation.empty()) {
    write_once(pattern);
    return;
  }
  for (const auto& child : pattern.children) write_sequence(child);
}

void RngPatternWriter::write_once(const Pattern& pattern) {
  std::visit(
      Overloaded{[&](const term::Empty& /*term*/) { const auto leaf = element("empty"); },
                 [&](const term::Text& /*term*/) { const auto leaf = element("text"); },
                 [&](const term::NotAllowed& /*term*/) { const auto leaf = element("notAllowed"); },
                 [&](const term::Group& term) { write_group(pattern, term.connector); },
                 [&](const term::List& /*term*/) {
                   const auto list = element("list");
                   write_sequence(pattern.children.front());
                 },
                 [&](const term::Data& term) { write_data(pattern, term); },
                 [&](const term::Value& term) { write_value(pattern, term); },
                 [&](const term::Element& term) { write_named(pattern, term.names, {}); },
                 [&](const term::Attribute& term) {
                   write_named(pattern, term.names, term.default_value);
                 },
                 [&](const auto& /*term*/) { style_.write_other(pattern); }},
      pattern.term);
}

void RngPatternWriter::write_group(const Pattern& pattern, Connector connector) {
  const auto group = element(tag_for(connector));
  write_documentation(pattern);
  for (const auto& child : pattern.children) {
    if (connector == Connector::sequence) {
      write_sequence(child);
    } else {
      write(child);
    }
  }
}

void RngPatternWriter::write_named(const Pattern& pattern, const NameClass& names,
                                   std::optional<std::string_view> default_value) {
  const bool is_element = pattern.is<term::Element>();
  const auto named = element(is_element ? "element" : "attribute");
  const auto outer_ns = style_.ns;
  // The name attribute of rng:attribute alone does not inherit a namespace.
  const bool is_short = names.is_single() && (is_element || names.ns);
  if (is_short) {
    const bool is_xml = names.ns == ns::xml;
    out_.attribute("name",
                   is_xml ? std::string("xml:").append(names.local) : std::string(names.local));
    if (!is_xml && names.ns && names.ns != (is_element ? style_.ns : "")) {
      out_.attribute("ns", *names.ns);
      style_.ns = names.ns;
    }
  }
  if (default_value) out_.attribute("a:defaultValue", *default_value);
  write_documentation(pattern);

  if (!is_short) write_names(names);
  const Pattern& content = pattern.children.front();
  if (is_element) {
    write_sequence(content);
  } else if (!content.is<term::Text>()) {
    write(content);
  }
  style_.ns = outer_ns;
}

void RngPatternWriter::write_names(const NameClass& names) {
  using Kind = NameClass::Kind;
  const auto outer_ns = style_.ns;
  const auto parent = element(tag_for(names));
  write_namespace(names.ns);
  if (names.is_single()) out_.text(names.local);
  const auto write_parts = [&] {
    for (const auto& part : names.parts) write_names(part);
  };
  if (names.kind == Kind::choice) {
    write_parts();
  } else if (!names.parts.empty()) {
    const auto except = element("except");
    write_parts();
  }
  style_.ns = outer_ns;
}

void RngPatternWriter::write_namespace(std::optional<std::string_view> ns) {
  if (!ns) return;
  out_.attribute("ns", *ns);
  style_.ns = ns;
}

void RngPatternWriter::write_data(const Pattern& pattern, const term::Data& data) {
  const auto parent = element("data", {{"type", data.type}});
  if (data.library != style_.datatype_library) out_.attribute("datatypeLibrary", data.library);
  const auto outer_library = std::exchange(style_.datatype_library, data.library);
  write_documentation(pattern);
  for (const auto& facet : data.facets) {
    const auto parameter = element("param", {{"name", facet.name}});
    out_.text(facet.value);
  }
  for (const auto& exception : pattern.children) {
    const auto except = element("except");
    write(exception);
  }
  style_.datatype_library = outer_library;
}

void RngPatternWriter::write_value(const Pattern& pattern, const term::Value& value) {
  {
    const auto parent = element("value");
    out_.optional_attribute("type", value.type);
    if (!value.type.empty() && value.library != style_.datatype_library)
      out_.attribute("datatypeLibrary", value.library);
    std::string_view text = value.text;
    if (const auto colon = text.find(':');
        value.type == "QName" && colon != std::string_view::npos) {
      out_.attribute("ns", pattern.origin->namespace_of(trim(text.substr(0, colon))).value_or(""));
      text.remove_prefix(colon + 1);
    }
    out_.text(text);
  }
  // A value can have no children, so editors look for its documentation after it.
  write_documentation(pattern);
}

void RngPatternWriter::write_documentation(const Pattern& pattern) {
  if (!pattern.documentation.empty()) out_.leaf("a:documentation", {}, pattern.documentation);
}

}  // namespace oddsmith::schema_writers
