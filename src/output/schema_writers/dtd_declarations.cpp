#include "output/schema_writers/dtd_declarations.hpp"

#include <fmt/core.h>

#include "schema/automata/automaton.hpp"
#include "schema/automata/determinise.hpp"
#include "schema/automata/value_union.hpp"
#include "schema/dtd/escape.hpp"

namespace oddsmith::schema_writers {
namespace {

using automata::Particle;
using automata::SymbolSet;
using FormatLeaf = DtdDeclarations::FormatLeaf;

/// Each further optional copy nests a level deeper, and SGML's default allows sixteen.
constexpr unsigned max_copies = 12;

std::string_view explain_for_dtd(Approximation approximation) {
  switch (approximation) {
    case Approximation::root: return "cannot say which elements may be the root; any may";
    case Approximation::order:
      return "has no deterministic form for some content models; wider ones are written";
    case Approximation::count: return "would have to spell out large counts; they are left open";
    case Approximation::text:
      return "cannot order or count the elements in mixed content; they may come in any order";
    case Approximation::datatype:
      return "has few datatypes; other values are CDATA, name tokens or text";
    case Approximation::tied_attributes:
      return "cannot make attributes depend on anything; those that do are optional";
    case Approximation::same_name_elements:
      return "has one declaration for each name; it allows what any element of that name allows";
    case Approximation::wildcard: break;
  }
  return "has no wildcards; such content is ANY, and only declared elements and attributes are "
         "valid";
}

bool is_one_name(std::string_view text) { return !contains(text, ' ') && !text.starts_with("%m."); }

std::string format_particle(const Particle& particle, const FormatLeaf& format_leaf);

std::string format_once(const Particle& particle, const FormatLeaf& format_leaf) {
  if (particle.is_leaf()) {
    std::string names = format_leaf(particle);
    // A suffix cannot follow an entity reference: XML pads the entity with spaces.
    return is_one_name(names) && (particle.occurs.is_once() || !names.starts_with('%'))
               ? names
               : '(' + names + ')';
  }
  std::vector<std::string> parts;
  for (const auto& child : particle.children) parts.push_back(format_particle(child, format_leaf));
  return '(' + join(parts, particle.connector == Connector::alternate ? " | " : ", ") + ')';
}

/// a{2,4} is (a, a, (a, a?)?), which is deterministic.
std::string format_particle(const Particle& particle, const FormatLeaf& format_leaf) {
  const auto [min, max] = particle.occurs;
  const std::string once = format_once(particle, format_leaf);
  std::vector<std::string> parts(min, once);
  if (max == Occurs::unbounded) {
    if (parts.empty()) return once + '*';
    parts.back() += '+';
  } else if (max > min) {
    std::string rest = once + '?';
    for (unsigned i = min + 1; i < max; ++i) rest = fmt::format("({}, {})?", once, rest);
    parts.push_back(std::move(rest));
  }
  return parts.size() == 1 ? parts.front() : '(' + join(parts, ", ") + ')';
}

bool are_name_tokens(const automata::ValueUnion& type) {
  const auto is_token = [](const Pattern* value) {
    const auto& term = *value->as<term::Value>();
    return is_one_of("string token NMTOKEN NCName Name", term.type.empty() ? "token" : term.type) &&
           xml::is_nmtoken(trim(term.text));
  };
  const auto is_token_type = [](const Pattern* data) {
    return is_one_of("NMTOKEN Name NCName language ID IDREF ENTITY", data->as<term::Data>()->type);
  };
  return !type.takes_any && !type.takes_empty && type.lists.empty() && type.part_count() > 0 &&
         std::all_of(type.values.begin(), type.values.end(), is_token) &&
         std::all_of(type.data.begin(), type.data.end(), is_token_type);
}

std::string declared_type(const automata::ValueUnion& type, bool may_be_id) {
  const std::string_view only = type.only_type();
  if (is_one_of("IDREF IDREFS ENTITY ENTITIES NMTOKENS", only) || (only == "ID" && may_be_id))
    return std::string(only);
  if (!type.takes_any && type.part_count() == 1 && !type.lists.empty()) {
    return type.lists.front().length.min > 0 && are_name_tokens(type.lists.front()) ? "NMTOKENS"
                                                                                    : "CDATA";
  }
  if (!are_name_tokens(type)) return "CDATA";
  if (!type.is_enumeration()) return "NMTOKEN";
  StringViews values;
  for (const Pattern* value : type.values) values.push_back(trim(value->as<term::Value>()->text));
  return '(' + join(values, " | ") + ')';
}

bool is_exact(const automata::ValueUnion& type, std::string_view declared) {
  if (type.takes_any || declared.starts_with('(')) return true;
  const std::string_view only = type.only_type();
  return (only == declared || is_one_of("string token normalizedString", only)) && type.is_exact &&
         type.data.front()->as<term::Data>()->facets.empty();
}

/// A default that its own type refuses would make the DTD invalid. One that needs escaping would
/// not survive being passed from entity to entity.
bool admits_default(const automata::ValueUnion& type, std::string_view declared,
                    std::string_view value) {
  if (declared.starts_with('(')) return type.lists_value(value);
  if (dtd::attribute_literal(value).size() != value.size() + 2) return false;
  if (declared == "NMTOKENS") return xml::is_nmtoken(replace_all(value, " ", ""));
  return declared == "CDATA" || (declared == "NMTOKEN" && xml::is_nmtoken(value));
}

bool is_single_value(const automata::ValueUnion& type, std::string_view text) {
  if (!type.is_enumeration() || type.takes_empty || type.values.size() != 1) return false;
  const auto& value = *type.values.front()->as<term::Value>();
  return value.type == "string" && value.text == text;
}

}  // namespace

DtdDeclarations::DtdDeclarations(const CompiledOdd& schema, EmptyClasses empty_classes)
    : complex_types_(
          schema.rng_grammar,
          {.ignores_namespaces = true, .keeps_empty_classes = empty_classes == EmptyClasses::keep}),
      prefixes_(schema, ""),
      checks_references_(has_single_ids(schema.rng_grammar, complex_types_)) {
  if (complex_types_.has_inner_elements()) approximations_.add(Approximation::root);
  for (const auto& type : complex_types_.types()) {
    const automata::Symbol symbol = prefixed_names_.size();
    std::string& prefixed = prefixed_names_.emplace_back();
    if (symbol > automata::data_symbol && !type.name.is_single()) wildcards_ |= SymbolSet(symbol);

    for (const Pattern* pattern : type.patterns) {
      const std::string_view ns = pattern->as<term::Element>()->names.ns.value_or("");
      if (!is_element(type) || ns.empty() || ns == schema.settings.default_namespace() ||
          !prefixes_.of(ns).is_user_declared)
        continue;
      prefixed = fmt::format("{}:{}", prefixes_.of(ns).prefix, type.name.local);
    }
  }
}

const std::string& DtdDeclarations::prefixed_name(automata::Symbol symbol) const {
  return prefixed_names_[symbol < prefixed_names_.size() ? symbol : automata::text_symbol];
}

void DtdDeclarations::approximate(Approximation approximation, const automata::ElementType* owner) {
  if (owner != nullptr) approximations_.add(approximation, *owner);
}

std::string DtdDeclarations::content_model(const Particle& children, const FormatLeaf& format_leaf,
                                           const automata::ElementType* owner) {
  if (children.kind == Particle::Kind::empty) return "EMPTY";
  Particle all = children.all_symbols();
  if (all.symbols.intersects(wildcards_)) {
    approximate(Approximation::wildcard, owner);
    return "ANY";
  }
  if (all.symbols.contains(automata::text_symbol) || all.symbols.contains(automata::data_symbol)) {
    const bool has_data = all.symbols.contains(automata::data_symbol);
    if (has_data || !automata::are_equivalent(children, repeat(all, zero_or_more)))
      approximate(has_data ? Approximation::datatype : Approximation::text, owner);
    all.symbols = all.symbols - SymbolSet(automata::text_symbol) - SymbolSet(automata::data_symbol);
    return all.symbols.empty() ? "(#PCDATA)" : fmt::format("(#PCDATA | {})*", format_leaf(all));
  }
  Particle bounded = automata::relax_counts(children, max_copies);
  if (!automata::are_equivalent(bounded, children)) approximate(Approximation::count, owner);
  const auto [model, is_same] = automata::determinise(std::move(bounded));
  if (!is_same) approximate(Approximation::order, owner);
  std::string text = format_particle(model, format_leaf);
  return text.starts_with('(') ? text : '(' + text + ')';
}

AttributeSet DtdDeclarations::attributes_of(const automata::ElementType& type,
                                            const automata::ComplexType& complex_type) {
  AttributeSet attributes(complex_type);
  approximations_.add_for_declaration(type, complex_type);
  if (!attributes.wildcards.empty()) approximations_.add(Approximation::wildcard, type);
  bool is_same = true;
  const bool had_one_id = attributes.keep_one_id([&](const NamedAttribute& attribute) {
    const AttDefText& formatted = att_def_text(attribute);
    is_same = is_same && formatted.is_exact;
    return formatted.is_id;
  });
  if (!is_same || !had_one_id) approximations_.add(Approximation::datatype, type);
  return attributes;
}

const DtdDeclarations::AttDefText& DtdDeclarations::att_def_text(const NamedAttribute& attribute) {
  auto& variants = att_def_texts_[attribute.name];
  for (const auto& [known, result] : variants) {
    if (known.is_declared_like(attribute)) return result;
  }
  return variants.emplace_back(attribute, format(attribute)).second;
}

DtdDeclarations::AttDefText DtdDeclarations::format(const NamedAttribute& attribute) {
  const auto type = automata::value_union(attribute.patterns, complex_types_, false);
  const std::string_view ns = attribute.name->ns.value_or("");
  const std::string name =
      ns.empty() ? std::string(attribute.name->local)
                 : fmt::format("{}:{}", prefixes_.of(ns).prefix, attribute.name->local);
  std::string declared = name == "xml:id" ? "ID" : declared_type(type, attribute.may_be_id);
  if (!checks_references_ && declared.starts_with("IDREF")) declared.replace(0, 5, "NMTOKEN");
  if (name == "xml:space" && !declared.starts_with('(')) declared = "(default | preserve)";
  const auto value = attribute.default_value();
  if (value && !attribute.is_required && !name.starts_with("xml:") &&
      is_single_value(type, *value) && admits_default(type, "CDATA", *value))
    return {fmt::format("{} CDATA #FIXED {}", name, dtd::attribute_literal(*value)), true, false};
  std::string fallback = "#IMPLIED";
  if (attribute.is_required) {
    fallback = "#REQUIRED";
  } else if (value && admits_default(type, declared, *value)) {
    fallback = dtd::attribute_literal(*value);
  }
  return {fmt::format("{} {} {}", name, declared, fallback), is_exact(type, declared),
          declared == "ID"};
}

std::vector<std::string> DtdDeclarations::namespace_definitions(automata::Symbol symbol,
                                                                const AttributeSet& attributes,
                                                                bool is_prefixed) {
  const automata::ElementType& type = complex_types_.types()[symbol];
  const std::string_view own = type.name.ns.value_or("");
  const bool has_one_namespace =
      std::all_of(type.patterns.begin(), type.patterns.end(), [&](const Pattern* each) {
        return each->as<term::Element>()->names.ns.value_or(own) == own;
      });
  // Under a wildcard, a declared name may stand for an element of any namespace.
  const std::string fixed = wildcards_.empty() ? "#FIXED " : "";
  std::vector<std::string> result{"xmlns CDATA " +
                                  (has_one_namespace && !is_prefixed && !own.empty()
                                       ? fixed + dtd::attribute_literal(own)
                                       : "#IMPLIED")};
  for (const auto& entry : prefixes_.entries()) {
    if (entry.ns.empty() || entry.ns == ns::xml) continue;
    const bool is_needed =
        (is_prefixed && prefixed_name(symbol).starts_with(fmt::format("{}:", entry.prefix))) ||
        std::any_of(attributes.named.begin(), attributes.named.end(),
                    [&](auto& each) { return each.name->ns == entry.ns; });
    if (is_needed || complex_types_.roots().contains(symbol)) {
      result.push_back(fmt::format("xmlns:{} CDATA {}", entry.prefix,
                                   is_needed ? dtd::attribute_literal(entry.ns) : "#IMPLIED"));
    }
  }
  return result;
}

void DtdDeclarations::report(Diagnostics& diagnostics) const {
  approximations_.report("a DTD", explain_for_dtd, diagnostics);
}

}  // namespace oddsmith::schema_writers
