#include "output/schema_writers/odd_content.hpp"

#include <fmt/core.h>

#include "core/base/overloaded.hpp"
#include "core/xml/namespaces.hpp"
#include "output/schema_writers/occurs.hpp"
#include "output/schema_writers/odd_declaration.hpp"
#include "schema/model/spec.hpp"

namespace oddsmith::schema_writers {
namespace {

bool is_pure(const Pattern& pattern) {
  return std::visit(
      Overloaded{[&](const term::Group& /*term*/) {
                   return std::all_of(pattern.children.begin(), pattern.children.end(), is_pure);
                 },
                 [&](const term::List& /*term*/) {
                   return pattern.is_implied_list() && is_pure(pattern.children.front());
                 },
                 [&](const term::Data& term) {
                   return term.library == ns::xsd_datatypes && pattern.children.empty();
                 },
                 [](const term::Reference& term) {
                   return term.kind != SpecKind::pattern && term.kind != SpecKind::attribute_class;
                 },
                 [&](const auto& /*term*/) {
                   return pattern.is<term::Empty>() || pattern.is<term::Text>() ||
                          pattern.is<term::Wildcard>() || pattern.is<ValueList>();
                 }},
      pattern.term);
}

bool takes_counts(const Pattern& pattern) {
  const auto* reference = pattern.as<term::Reference>();
  if (reference != nullptr) return !kinds_compatible(reference->kind, SpecKind::macro);
  return pattern.is<term::Group>() || pattern.is<term::Wildcard>();
}

}  // namespace

OddContentWriter::OddContentWriter(xml::Writer& out)
    : out_(out),
      rng_(out, {.prefix = "rng:",
                 .datatype_library = ns::xsd_datatypes,
                 .write_other = [this](const Pattern& pattern) { write_in_rng(pattern); }}) {}

void OddContentWriter::write_content(const Pattern& pattern) {
  const auto content = out_.element("content");
  if (is_pure(pattern)) {
    write_pure(pattern);
  } else {
    rng_.write(pattern);
  }
}

void OddContentWriter::write_datatype(const Datatype& datatype) {
  const auto parent = out_.element("datatype");
  write_occurs(out_, datatype.count);
  if (datatype.is_count_only) return;
  const Pattern& item = datatype.item;
  const auto* reference = item.as<term::Reference>();
  const bool is_data_ref =
      item.is<term::Data>() || (reference != nullptr && reference->kind == SpecKind::datatype);
  if (is_data_ref && item.occurs.is_once() && is_pure(item)) {
    write_pure(item);
  } else {
    rng_.write(item);
  }
}

void OddContentWriter::write_values(const ValueList& list) {
  const auto parent = out_.element("valList");
  if (list.list_type) out_.attribute("type", name_for(val_list_types, *list.list_type));
  write_mode(out_, list.mode);
  for (const auto& item : list.items) {
    const auto value = out_.element("valItem");
    write_carried_attributes(out_, item, "");
    write_mode(out_, item.mode);
    write_prose(out_, item, opening_prose);
    write_prose(out_, item, "remarks paramList");
  }
}

void OddContentWriter::write_define(std::string_view name, std::optional<Connector> combine,
                                    const Pattern& pattern) {
  const auto define = rng_.element(name.empty() ? "start" : "define");
  out_.optional_attribute("name", name);
  if (combine) out_.attribute("combine", combine == Connector::alternate ? "choice" : "interleave");
  rng_.write(pattern);
}

void OddContentWriter::write_exceptions(std::string_view attribute,
                                        const std::vector<NameClass>& exceptions) {
  std::vector<std::string> parts;
  for (const auto& names : exceptions) {
    const std::string_view ns = names.ns.value_or("");
    const std::string prefix = ns == ns::examples ? "teix" : fmt::format("ns{}", parts.size() + 1);
    if (names.is_single()) out_.declare(prefix, ns);
    parts.push_back(names.is_single() ? fmt::format("{}:{}", prefix, names.local)
                                      : std::string(ns));
  }
  out_.attribute(attribute, join(parts, " "));
}

// The TEI wants two children or more in each sequence and each alternate.
void OddContentWriter::write_pure(const Pattern& pattern) {
  if (pattern.children.size() == 1 &&
      (pattern.occurs.is_once() || pattern.children.front().occurs.is_once())) {
    Pattern only = pattern.children.front();
    if (only.occurs.is_once()) only.occurs = pattern.occurs;
    write_pure(only);
    return;
  }
  if (pattern.is<term::Empty>()) {
    write_particle(pattern, {});
    return;
  }
  const bool is_counted_twice = pattern.children.size() == 1;
  if (!is_counted_twice && (takes_counts(pattern) || pattern.occurs.is_once())) {
    write_particle(pattern, pattern.occurs);
    return;
  }
  const auto wrapper = out_.element("sequence");
  write_occurs(out_, pattern.occurs);
  if (is_counted_twice) {
    write_pure(pattern.children.front());
  } else {
    write_particle(pattern, {});
  }
  out_.leaf("empty");
}

void OddContentWriter::write_particle(const Pattern& pattern, Occurs occurs) {
  std::visit(Overloaded{[&](const term::Group& term) {
                          const auto group = out_.element(
                              term.connector == Connector::alternate ? "alternate" : "sequence");
                          if (term.connector == Connector::interleave)
                            out_.attribute("preserveOrder", "false");
                          write_occurs(out_, occurs);
                          for (const auto& child : pattern.children) write_pure(child);
                        },
                        [&](const term::Wildcard& term) {
                          const auto wildcard = out_.element("anyElement");
                          out_.optional_attribute("require", join(term.required_namespaces, " "));
                          if (term.exceptions) write_exceptions("except", *term.exceptions);
                          write_occurs(out_, occurs);
                        },
                        [&](const term::Reference& term) { write_reference(term, occurs); },
                        [&](const term::Data& term) { write_data(term); },
                        [&](const ValueList& list) { write_values(list); },
                        [&](const auto& /*term*/) {
                          out_.leaf(pattern.is<term::Text>() ? "textNode" : "empty");
                        }},
             pattern.term);
}

void OddContentWriter::write_reference(const term::Reference& reference, Occurs occurs) {
  const auto parent = out_.element(reference_tag(reference.kind), {{"key", reference.key}});
  if (reference.expansion != Expansion::alternation)
    out_.attribute("expand", name_for(expansions, reference.expansion));
  if (reference.includes_names || !reference.names.empty()) {
    out_.attribute(reference.includes_names ? "include" : "except", join(reference.names, " "));
  }
  write_occurs(out_, occurs);
}

void OddContentWriter::write_data(const term::Data& data) {
  const auto parent = out_.element("dataRef", {{"name", data.type}});
  for (const auto& facet : data.facets)
    out_.leaf("dataFacet", {{"name", facet.name}, {"value", facet.value}});
}

/// Inside RELAX NG, a reference goes by its pattern's name. What has no such name stays Pure ODD.
void OddContentWriter::write_in_rng(const Pattern& pattern) {
  const auto* reference = pattern.as<term::Reference>();
  if (reference == nullptr || (reference->kind == SpecKind::model_class &&
                               (reference->includes_names || !reference->names.empty()))) {
    write_particle(pattern, {});
    return;
  }
  std::string name(reference->key);
  if (reference->kind == SpecKind::attribute_class) {
    name += reference->names.empty() ? ".attributes"
                                     : fmt::format(".attribute.{}", reference->names.front());
  } else if (reference->expansion != Expansion::alternation) {
    name += fmt::format("_{}", name_for(expansions, reference->expansion));
  }
  const auto parent = rng_.element("ref", {{"name", name}});
}

}  // namespace oddsmith::schema_writers
