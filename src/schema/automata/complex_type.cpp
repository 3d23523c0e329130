#include "schema/automata/complex_type.hpp"

#include "schema/model/spec.hpp"

namespace oddsmith::automata {
namespace {

bool is_kind(const Definition& definition, SpecKind kind) {
  return definition.spec != nullptr && definition.spec->kind == kind;
}

bool requires_attribute(const ComplexType& complex_type, const NameClass& names) {
  return std::any_of(
      complex_type.attributes.begin(), complex_type.attributes.end(),
      [&](const AttributeUse& use) { return use.is_required && use.names() == names; });
}

ComplexType join_types(Connector connector, std::vector<ComplexType> members) {
  const bool is_choice = connector == Connector::alternate;
  if (is_choice)
    std::erase_if(members, [](auto& each) { return each.children.kind == Particle::Kind::never; });
  if (members.size() == 1) return std::move(members.front());
  ComplexType result;
  std::vector<Particle> children;
  children.reserve(members.size());
  for (auto& member : members) {
    result.has_co_constraints = result.has_co_constraints || member.has_co_constraints ||
                                (is_choice && !member.attributes.empty());
    result.attributes.insert(result.attributes.end(), member.attributes.begin(),
                             member.attributes.end());
    children.push_back(std::move(member.children));
  }
  for (auto& use : result.attributes) {
    if (!is_choice) break;
    use.group = nullptr;
    use.is_required = std::all_of(members.begin(), members.end(), [&](auto& each) {
      return requires_attribute(each, use.names());
    });
  }
  result.children = combine(connector, std::move(children));
  return result;
}

ComplexType repeat_type(ComplexType complex_type, Occurs occurs) {
  if (complex_type.children.kind == Particle::Kind::never) complex_type.attributes.clear();
  const bool is_alone =
      complex_type.attributes.size() == 1 && complex_type.children.kind == Particle::Kind::empty;
  for (auto& use : complex_type.attributes) {
    if (occurs.min > 0 || !use.is_required) continue;
    complex_type.has_co_constraints = complex_type.has_co_constraints || !is_alone;
    use.is_required = false;
    for (auto& other : complex_type.attributes) other.group = nullptr;
  }
  complex_type.children = repeat(std::move(complex_type.children), occurs);
  return complex_type;
}

}  // namespace

bool is_attribute_class(const Definition& definition) {
  return is_kind(definition, SpecKind::attribute_class) && definition.name.ends_with(".attributes");
}

ComplexTypeBuilder::ComplexTypeBuilder(const RngGrammar& rng_grammar, Options options)
    : options_(options) {
  const auto collect = [&](const Pattern& whole, const Spec* spec) {
    for_each_pattern(whole, [&](const Pattern& pattern) {
      if (const auto* element = pattern.as<term::Element>())
        add_types(element->names, pattern, spec);
    });
  };
  for (const auto& definition : rng_grammar.named) {
    definitions_.emplace(definition.name, &definition);
    collect(definition.pattern, definition.spec);
  }
  collect(rng_grammar.start, nullptr);
  roots_ = of(rng_grammar.start).children.all_symbols().symbols;
}

bool ComplexTypeBuilder::has_inner_elements() const {
  return std::any_of(named_.begin(), named_.end(),
                     [&](const auto& entry) { return !roots_.contains(entry.second); });
}

void ComplexTypeBuilder::add_types(const NameClass& names, const Pattern& element,
                                   const Spec* spec) {
  if (names.kind == NameClass::Kind::choice) {
    for (const auto& part : names.parts) add_types(part, element, spec);
    return;
  }
  Symbol symbol = types_.size();
  if (names.is_single()) {
    symbol =
        named_
            .try_emplace({options_.ignores_namespaces ? "" : names.ns.value_or(""), names.local},
                         symbol)
            .first->second;
  }
  if (symbol == types_.size()) types_.push_back({names, {}, spec});
  types_[symbol].patterns.push_back(&element);
  symbols_[&element] |= SymbolSet(symbol);
}

const ComplexType& ComplexTypeBuilder::of(const Definition& definition) {
  if (const auto known = complex_types_.find(&definition); known != complex_types_.end())
    return known->second;
  ComplexType complex_type = of(definition.pattern);
  if (options_.keeps_empty_classes && is_kind(definition, SpecKind::model_class) &&
      complex_type.children.kind == Particle::Kind::never) {
    complex_type.children = Particle::leaf(SymbolSet(types_.size()));
    types_.push_back({NameClass::of("", definition.name), {}, definition.spec});
  }
  return complex_types_[&definition] = std::move(complex_type);
}

ComplexType ComplexTypeBuilder::of(const Pattern& pattern) {
  return pattern.occurs.is_once() ? once(pattern) : repeat_type(once(pattern), pattern.occurs);
}

ComplexType ComplexTypeBuilder::content_of(const ElementType& type) {
  std::vector<ComplexType> contents;
  for (const Pattern* element : type.patterns) contents.push_back(of(element->children.front()));
  return join_types(Connector::alternate, std::move(contents));
}

ComplexType ComplexTypeBuilder::once(const Pattern& pattern) {
  if (const auto* reference = pattern.as<term::Reference>()) return use(definition(reference->key));
  if (const auto* group = pattern.as<term::Group>()) {
    std::vector<ComplexType> members;
    members.reserve(pattern.children.size());
    for (const auto& child : pattern.children) members.push_back(of(child));
    return join_types(group->connector, std::move(members));
  }
  if (pattern.is<term::Element>()) return {Particle::leaf(symbols_.at(&pattern))};
  if (pattern.is<term::Attribute>()) {
    if (of(pattern.children.front()).children.kind == Particle::Kind::never)
      return {Particle::never()};
    return {.attributes = {{&pattern, pattern.as<term::Attribute>()->names.is_single()}}};
  }
  if (pattern.is<term::Text>())
    return {repeat(Particle::leaf(SymbolSet(text_symbol)), zero_or_more)};
  if (pattern.is<term::NotAllowed>()) return {Particle::never()};
  return {pattern.is<term::Empty>() ? Particle{} : Particle::leaf(SymbolSet(data_symbol))};
}

ComplexType ComplexTypeBuilder::use(const Definition& definition) {
  ComplexType complex_type = of(definition);
  if (is_class(definition)) complex_type.children.classes = {&definition};
  if (is_attribute_class(definition)) {
    for (auto& use : complex_type.attributes) use.group = &definition;
  }
  return complex_type;
}

bool ComplexTypeBuilder::is_class(const Definition& definition) {
  if (!is_kind(definition, SpecKind::model_class) ||
      !definition.name.ends_with(definition.spec->ident))
    return false;
  if (const auto known = is_class_.find(&definition); known != is_class_.end())
    return known->second;
  const Particle& members = of(definition).children;
  const auto symbols = members.symbols.members();
  return is_class_[&definition] = members.is_leaf() && members.occurs.is_once() &&
                                  std::all_of(symbols.begin(), symbols.end(), [&](Symbol each) {
                                    return each > data_symbol && types_[each].name.is_single();
                                  });
}

ClassPartition ComplexTypeBuilder::partition(const Particle& leaf) {
  ClassPartition result{.rest = leaf.symbols};
  for (const Definition* candidate : leaf.classes)
    add_to_partition(*candidate, leaf.symbols, result);
  // A class that a larger one has brought in needs no mention of its own.
  std::erase_if(result.expanded_classes, [&](const Definition* each) {
    return std::any_of(result.classes.begin(), result.classes.end(),
                       [&](const Definition* outer) { return has_subclass(*outer, *each); });
  });
  return result;
}

bool ComplexTypeBuilder::has_subclass(const Definition& outer, const Definition& inner) {
  const auto& direct = of(outer).children.classes;
  return &outer == &inner || std::any_of(direct.begin(), direct.end(), [&](const Definition* each) {
    return has_subclass(*each, inner);
  });
}

void ComplexTypeBuilder::add_to_partition(const Definition& candidate, const SymbolSet& whole,
                                          ClassPartition& result) {
  const Particle& members = of(candidate).children;
  if (!whole.intersects(members.symbols) || contains(result.expanded_classes, &candidate)) return;
  if (result.rest.includes(members.symbols)) {
    result.classes.push_back(&candidate);
    result.rest -= members.symbols;
    return;
  }
  if (whole.includes(members.symbols)) result.expanded_classes.push_back(&candidate);
  for (const Definition* subclass : members.classes) add_to_partition(*subclass, whole, result);
}

}  // namespace oddsmith::automata
