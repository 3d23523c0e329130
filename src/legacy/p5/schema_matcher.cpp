#include "legacy/p5/schema_matcher.hpp"

#include <fmt/core.h>

namespace oddsmith::p5 {
namespace {

bool is_in_class(const Spec& spec, std::string_view model_class, const SpecTable& specs) {
  const auto memberships = spec.memberships();
  return std::any_of(memberships.begin(), memberships.end(), [&](const Membership& each) {
    const Spec* parent = specs.find(each.key);
    return each.key == model_class ||
           (parent != nullptr && is_in_class(*parent, model_class, specs));
  });
}

}  // namespace

Symbol symbol_of(std::string_view ns, std::string_view name) {
  return ns.empty() || ns == ns::tei ? Symbol(name) : fmt::format("{{{}}}{}", ns, name);
}

Symbol symbol_of(const Node& content) {
  return content.is_element() ? symbol_of(content.ns, content.name) : Symbol(text_symbol);
}

Symbols symbols_in(const Node& element) {
  Symbols symbols;
  for (const Node& child : element.children) {
    if (child.is_content()) symbols.push_back(symbol_of(child));
  }
  return symbols;
}

SchemaMatcher::SchemaMatcher(const validation::LoadedSchema& schema)
    : odd_(*schema.odd()), derivatives_(schema.grammar()) {
  std::vector<State> probes;
  for (const grammar::ElementPattern& pattern : schema.grammar().elements()) {
    const NameClass& names = pattern.names();
    if (!names.is_single() || pattern.spec == nullptr || pattern.spec->kind != SpecKind::element)
      continue;
    const Symbol symbol = symbol_of(names.ns.value_or(""), names.local);
    Element& element = elements_.try_emplace(symbol, Element{&pattern}).first->second;
    if (names.ns == probe_namespace) {
      probes.push_back(pattern.node);
      some_probe_ = symbol;
    }
    if (!pattern.spec->attributes) continue;
    for_each_attribute(*pattern.spec->attributes, [&](const ResolvedAttribute& each) {
      element.attributes.emplace(each.spec.ident, &each);
      if (each.spec.usage == Usage::required) element.required.emplace_back(each.spec.ident);
    });
  }
  probes_ = derivatives_.pool().set_of(std::move(probes));
}

const SchemaMatcher::Element& SchemaMatcher::element_for(const Symbol& symbol) const {
  const auto found = elements_.find(symbol);
  return found == elements_.end() ? elements_.at(some_probe_) : found->second;
}

bool SchemaMatcher::is_member(const Symbol& element, std::string_view model_class) const {
  return has_element(element) &&
         is_in_class(*element_for(element).pattern->spec, model_class, odd_.specs);
}

const ResolvedAttribute* SchemaMatcher::find_attribute(const Symbol& element,
                                                       const std::string& name) const {
  const auto& attributes = element_for(element).attributes;
  const auto found = attributes.find(name);
  return found == attributes.end() ? nullptr : found->second;
}

bool SchemaMatcher::has_datatype(const Symbol& element, const std::string& name,
                                 std::string_view type) const {
  const ResolvedAttribute* attribute = find_attribute(element, name);
  if (attribute == nullptr || !attribute->spec.datatype) return false;
  const auto* named = attribute->spec.datatype->item.as<term::Reference>();
  return named != nullptr && named->key.substr(named->key.find('.') + 1) == type;
}

bool SchemaMatcher::allows_value(const Symbol& element, const std::string& name,
                                 std::string_view value) {
  const grammar::NameId id = name.starts_with("xml:") ? derivatives_.name(ns::xml, name.substr(4))
                                                      : derivatives_.name("", name);
  const State named = derivatives_.attributes_named(element_for(element).pattern->content, id);
  return derivatives_.with_value(named, value, {}) != derivatives_.not_allowed();
}

std::vector<std::string> SchemaMatcher::required_attributes(const Symbol& element) const {
  return element_for(element).required;
}

SchemaMatcher::State SchemaMatcher::without_attributes(State pattern) {
  if ((pattern->content_flags & grammar::attribute_flag) == 0) return pattern;
  if (!is_compound(*pattern)) return derivatives_.pool().empty();
  return derivatives_.pool().rebuilt(*pattern,
                                     [&](State part) { return without_attributes(part); });
}

SchemaMatcher::State SchemaMatcher::start(const Symbol& element) {
  Element& found = elements_.at(element);
  if (found.content == nullptr) found.content = without_attributes(found.pattern->content);
  return found.content;
}

SchemaMatcher::State SchemaMatcher::leaves_for(const Symbol& child) {
  if (child == text_symbol) return derivatives_.pool().text();
  const auto found = elements_.find(child);
  if (found != elements_.end()) return found->second.pattern->node;
  return is_foreign(child) ? probes_ : derivatives_.not_allowed();
}

SchemaMatcher::State SchemaMatcher::after(State state, const Symbol& child) {
  if (state == nullptr) return nullptr;
  const State next = derivatives_.derive_by_leaves(state, leaves_for(child));
  return next == derivatives_.not_allowed() ? nullptr : next;
}

bool SchemaMatcher::has_place(State state, const Symbol& child) {
  const State leaves = leaves_for(child);
  const auto [entry, is_new] = places_.try_emplace({state, leaves}, false);
  bool& is_found = entry->second;
  if (is_new) {
    grammar::for_each_leaf(state, [&](const grammar::SimplePattern& leaf) {
      is_found = is_found || grammar::has_member(leaves, &leaf);
    });
  }
  return is_found;
}

bool SchemaMatcher::may_contain(const Symbol& element, const Symbol& child) {
  return has_element(element) && has_place(start(element), child);
}

bool SchemaMatcher::accepts(const Symbol& element, const Symbols& children) {
  State state = start(element);
  for (const Symbol& child : children) state = after(state, child);
  return state != nullptr && state->nullable;
}

bool SchemaMatcher::accepts(const Node& element) {
  const Symbol symbol = symbol_of(element);
  if (!has_data(symbol)) return accepts(symbol, symbols_in(element));
  return std::none_of(element.children.begin(), element.children.end(),
                      std::mem_fn(&Node::is_element)) &&
         derivatives_.allows(start(symbol), element.string_value(), {});
}

}  // namespace oddsmith::p5
