#include "output/schema_writers/dtd_entities.hpp"

#include <fmt/core.h>

#include "schema/dtd/escape.hpp"
#include "schema/dtd/layout.hpp"

namespace oddsmith::schema_writers {
namespace {

std::string entity(std::string_view name, std::string_view text) {
  std::string result = fmt::format("<!ENTITY % {} '", name);
  dtd::append_wrapped(result, text);
  return result + "'>\n";
}

/// Declares an entity that has one attribute definition on each line.
std::string list_entity(std::string_view name, const std::vector<std::string>& lines) {
  return fmt::format("<!ENTITY % {} '{}{}'>\n", name, lines.empty() ? "" : "\n  ",
                     join(lines, "\n  "));
}

}  // namespace

DtdEntities::DtdEntities(const CompiledOdd& schema, DtdDeclarations& declarations)
    : settings_(schema.settings),
      declarations_(declarations),
      complex_types_(declarations.complex_types()) {
  // This also makes the stand-ins of empty classes.
  for (const auto& definition : schema.rng_grammar.named) complex_types_.of(definition);
  reserve_fixed_names(schema);
  for (const auto& type : complex_types_.types()) {
    const bool is_element = DtdDeclarations::is_element(type);
    guards_.push_back(is_element ? taken_.make_unique_name(std::string(type.name.local)) : "");
    if (is_element) names_ += entity("n." + guards_.back(), type.name.local);
  }
  for (const auto& definition : schema.rng_grammar.named) {
    if (complex_types_.is_class(definition)) declare_model_class(definition);
  }
  for (const auto& definition : schema.rng_grammar.named) {
    if (automata::is_attribute_class(definition)) declare_attribute_class(definition);
    if (definition.spec != nullptr && definition.spec->kind == SpecKind::macro)
      declare_macro(definition);
  }
}

/// The switch of an element, or a macro, gives way to the entities whose names are prescribed.
void DtdEntities::reserve_fixed_names(const CompiledOdd& schema) {
  const auto reserve = [&](std::string_view stems, std::string_view endings) {
    for (const auto stem : split_whitespace(stems)) {
      for (const auto ending : split_whitespace(endings))
        taken_.reserve(fmt::format("{}.{}", stem, ending));
    }
  };
  const auto reserve_module = [&](std::string_view name) {
    reserve("TEI", fmt::format("{0} {0}.ent {0}.dtd", name));
  };
  reserve("om", "RO RR");
  reserve("TEI", "XML driver elementNames elementClasses extensions.ent extensions.dtd");
  reserve_module(schema.settings.ident);
  for (const auto& type : complex_types_.types()) reserve("n", type.name.local);
  std::string_view last_module;
  for (const auto& spec : schema.specs) {
    if (spec.is_class()) reserve("x m a own", spec.key);
    if (std::exchange(last_module, spec.module) != spec.module) reserve_module(spec.module);
  }
}

std::string DtdEntities::format(const automata::Particle& leaf) {
  const automata::ClassPartition partition = complex_types_.partition(leaf);
  std::string extensions;
  for (const Definition* each : partition.expanded_classes)
    extensions += fmt::format("%x.{}; ", each->spec->key);
  std::vector<std::string> names;
  for (const Definition* each : partition.classes)
    names.push_back(fmt::format("%m.{};", each->spec->key));
  for (const auto symbol : partition.rest.members()) {
    const bool is_stand_in = guards_[symbol].empty();
    names.push_back(is_stand_in ? fmt::format("no.{}", complex_types_.types()[symbol].name.local)
                                : fmt::format("%n.{};", guards_[symbol]));
    if (const auto& prefixed = declarations_.prefixed_name(symbol); !prefixed.empty())
      names.push_back(prefixed);
  }
  return extensions + join(names, " | ");
}

void DtdEntities::declare_model_class(const Definition& definition) {
  if (!declared_.insert(&definition).second) return;
  const automata::Particle& members = complex_types_.of(definition).children;
  for (const Definition* subclass : members.classes) declare_model_class(*subclass);
  const std::string_view key = definition.spec->key;
  classes_ +=
      '\n' + dtd::ascii_comment_line(definition.spec->summary(settings_.documentation_languages));
  classes_ += entity(fmt::format("x.{}", key), "") +
              entity(fmt::format("m.{}", key), fmt::format("%x.{}; {}", key, format(members)));
}

/// A class's own attributes come with its module. Where that is switched off, they are none.
void DtdEntities::declare_attribute_class(const Definition& definition) {
  if (!declared_.insert(&definition).second) return;
  AttributeSet inherited(complex_types_.of(definition));
  AttributeSet own = inherited;
  std::erase_if(own.named, [](const auto& each) { return each.group != nullptr; });
  std::erase_if(inherited.named, [](const auto& each) { return each.group == nullptr; });
  for (const auto& attribute : inherited.named) declare_attribute_class(*attribute.group);
  const Spec& spec = *definition.spec;
  const std::string own_name = fmt::format("own.{}", spec.key);
  auto lines = attribute_list(inherited);
  classes_ += '\n' + dtd::ascii_comment_line(spec.summary(settings_.documentation_languages));
  if (!own.named.empty()) {
    modules_[spec.module] += '\n' + list_entity(own_name, attribute_list(own));
    classes_ += entity(own_name, "");
    lines.push_back(fmt::format("%{};", own_name));
  }
  classes_ += list_entity(fmt::format("a.{}", spec.key), lines);
}

void DtdEntities::declare_macro(const Definition& definition) {
  const automata::Particle& children = complex_types_.of(definition).children;
  if (children.kind == automata::Particle::Kind::never) return;
  const std::string& name = taken_.make_unique_name(std::string(definition.spec->key));
  std::string model = declarations_.content_model(
      children, [this](const auto& leaf) { return format(leaf); }, nullptr);
  classes_ += '\n' +
              dtd::ascii_comment_line(definition.spec->summary(settings_.documentation_languages)) +
              entity(name, model);
  macros_[&definition] = {name, std::move(model)};
}

std::string DtdEntities::macro_for(const automata::ElementType& type,
                                   const std::string& model) const {
  std::string found;
  for_each_pattern(type.patterns.front()->children.front(), [&](const Pattern& pattern) {
    const auto* reference = pattern.as<term::Reference>();
    const auto macro = reference == nullptr
                           ? macros_.end()
                           : macros_.find(&complex_types_.definition(reference->key));
    if (macro != macros_.end() && macro->second.second == model)
      found = fmt::format("%{};", macro->second.first);
  });
  return found;
}

std::vector<std::string> DtdEntities::attribute_list(const AttributeSet& attributes) {
  std::vector<std::string> lines;
  const Definition* last = nullptr;
  for (const auto& attribute : attributes.named) {
    if (attribute.group == nullptr) {
      lines.push_back(declarations_.definition(attribute));
    } else if (std::exchange(last, attribute.group) != attribute.group) {
      lines.push_back(fmt::format("%a.{};", attribute.group->spec->key));
    }
  }
  return lines;
}

}  // namespace oddsmith::schema_writers
