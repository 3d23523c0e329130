#include "output/manual/containment.hpp"

#include <numeric>

#include "output/manual/content_model_view.hpp"

namespace oddsmith::manual {

using automata::Symbol;
using automata::SymbolSet;

namespace {

constexpr Symbol first_element = automata::data_symbol + 1;

/// RELAX NG can add alternatives to the pattern of an element. The element itself comes first.
const Pattern& element_in(const Pattern& pattern) {
  return pattern.is<term::Element>() || pattern.children.empty()
             ? pattern
             : element_in(pattern.children.front());
}

}  // namespace

Containment::Containment(const CompiledOdd& schema, const SpecIndex& spec_index,
                         const NodeBuilder& build)
    : spec_index_(spec_index),
      build_(build),
      complex_types_(schema.rng_grammar, {}),
      types_(complex_types_.types().size()) {
  for (Symbol symbol = first_element; symbol < types_.size(); ++symbol) {
    for (const Pattern* pattern : complex_types_.types()[symbol].patterns) {
      symbols_.emplace(pattern, symbol);
      const auto& content = contents_[pattern] = complex_types_.of(pattern->children.front());
      for (const Symbol child : content.children.all_symbols().symbols.members()) {
        Symbols& parents = types_[child].parents;
        if (parents.empty() || parents.back() != symbol) parents.push_back(symbol);
      }
    }
  }
  name_types();
}

void Containment::name_types() {
  for (Symbol symbol = first_element; symbol < types_.size(); ++symbol) {
    const NameClass& name = complex_types_.types()[symbol].name;
    Type& type = types_[symbol];
    type.name = name.is_single()
                    ? ManualNode{.kind = Kind::name, .text = name.local}
                    : build_.text(describe(name, &Phrases::any_element, build_.language()));
  }
  for (const Entry* entry : spec_index_.documented_entries(SpecKind::element)) {
    Type& type = types_[symbols_.at(&element_in(entry->definition->pattern))];
    type.name = entry->link();
    type.module = spec_index_.module(entry->spec->module);
  }
  std::vector<Type*> order;
  for (Type& type : types_) order.push_back(&type);
  std::stable_sort(order.begin(), order.end(), [](const Type* a, const Type* b) {
    if (a->module == b->module) return alphabetical_less(a->name.text, b->name.text);
    return b->module == nullptr ||
           (a->module != nullptr && alphabetical_less(a->module->name, b->module->name));
  });
  for (std::size_t rank = 0; Type * type : order) type->rank = rank++;
}

const ManualNodes& Containment::grouped(Symbols members) {
  std::erase_if(members, [](Symbol each) { return each < first_element; });
  const auto [entry, is_new] = lists_.try_emplace(members);
  if (!is_new || members.empty()) return entry->second;
  std::sort(members.begin(), members.end(),
            [&](Symbol a, Symbol b) { return types_[a].rank < types_[b].rank; });
  ManualNodes fields;
  for (auto start = members.begin(); start != members.end();) {
    const Entry* module = types_[*start].module;
    const auto end = std::find_if(start, members.end(),
                                  [&](Symbol each) { return types_[each].module != module; });
    append(fields, field_of({start, end}));
    start = end;
  }
  const bool needs_no_label = fields.size() == 2 && types_[members.front()].module == nullptr;
  return entry->second = {needs_no_label ? fields.back().children.front()
                                         : build_.node(Kind::fields, fields)};
}

const ManualNodes& Containment::field_of(const Symbols& in_one_module) {
  ManualNodes& field = fields_[in_one_module];
  if (!field.empty()) return field;
  ManualNodes names;
  for (const Symbol symbol : in_one_module) {
    const ManualNode& name = types_[symbol].name;
    if (names.empty() || name.target != nullptr || names.back().text != name.text)
      names.push_back(name);
  }
  const Entry* module = types_[in_one_module.front()].module;
  build_.add_field(
      field,
      {module != nullptr ? ManualNode{.text = module->name} : build_.localized(&Phrases::others)},
      {build_.node(Kind::names, names)});
  return field;
}

ManualNodes Containment::contained_by(const Entry& element) {
  const Symbol symbol = symbols_.at(&element_in(element.definition->pattern));
  ManualNodes result;
  if (complex_types_.roots().contains(symbol))
    result.push_back(build_.paragraph({build_.localized(&Phrases::is_root)}));
  append(result, grouped(types_[symbol].parents));
  return result.empty() ? ManualNodes{build_.localized(&Phrases::no_parent)} : result;
}

ManualNodes Containment::may_contain(const Entry& element) {
  const automata::Particle& content =
      contents_.at(&element_in(element.definition->pattern)).children;
  if (content.kind == automata::Particle::Kind::never)
    return {build_.localized(&Phrases::never_valid)};
  const SymbolSet symbols = content.all_symbols().symbols;
  const ManualNodes& elements = grouped(symbols.members());
  ManualNodes result;
  if (symbols.contains(automata::text_symbol)) {
    result.push_back(
        build_.localized(elements.empty() ? &Phrases::has_text : &Phrases::has_text_and));
  } else if (symbols.contains(automata::data_symbol)) {
    result.push_back(build_.localized(&Phrases::has_data));
  }
  append(result, elements);
  return result.empty() ? ManualNodes{build_.localized(&Phrases::is_empty)} : result;
}

const std::vector<automata::AttributeUse>& Containment::attributes_of(const Entry& entry) {
  return contents_.at(&element_in(entry.definition->pattern)).attributes;
}

const Pattern& body_of(const Entry& entry) {
  const Pattern& whole = entry.definition->pattern;
  return entry.kind() == SpecKind::element ? element_in(whole).children.front() : whole;
}

}  // namespace oddsmith::manual
