#include "output/schema_writers/attribute_set.hpp"

#include <utility>

#include "core/xml/namespaces.hpp"
#include "schema/automata/value_union.hpp"

namespace oddsmith::schema_writers {

AttributeSet::AttributeSet(const automata::ComplexType& complex_type) {
  named.reserve(complex_type.attributes.size());
  for (const auto& use : complex_type.attributes)
    add(use.names(), use, complex_type.has_co_constraints);
}

bool AttributeSet::keep_one_id(const std::function<bool(const NamedAttribute&)>& is_id) {
  bool has_id = false;
  for (const bool is_xml : {true, false}) {
    for (auto& attribute : named) {
      if ((attribute.name->ns == ns::xml) != is_xml || !is_id(attribute) ||
          !std::exchange(has_id, true))
        continue;
      attribute.may_be_id = false;
      if (attribute.group != nullptr) forget_groups();
    }
  }
  return std::all_of(named.begin(), named.end(), [](const auto& each) { return each.may_be_id; });
}

void AttributeSet::forget_groups() {
  for (auto& attribute : named) attribute.group = nullptr;
}

/// Only the branches of a choice can repeat a name.
void AttributeSet::add(const NameClass& names, const automata::AttributeUse& use, bool may_recur) {
  if (names.kind == NameClass::Kind::choice) {
    for (const auto& part : names.parts) add(part, use, true);
    return;
  }
  if (!names.is_single()) {
    wildcards.push_back(&names);
    return;
  }
  const auto same_name =
      !may_recur ? named.end() : std::find_if(named.begin(), named.end(), [&](const auto& each) {
        return *each.name == names;
      });
  if (same_name == named.end()) {
    named.push_back({&names, {use.pattern}, use.is_required, use.group});
    return;
  }
  if (!contains(same_name->patterns, use.pattern)) same_name->patterns.push_back(use.pattern);
  if (same_name->group != use.group) forget_groups();
}

bool has_single_ids(const RngGrammar& rng_grammar, automata::ComplexTypeBuilder& complex_types) {
  std::vector<const Pattern*> ids;
  for (const auto& definition : rng_grammar.named) {
    for_each_pattern(definition.pattern, [&](const Pattern& pattern) {
      if (pattern.is<term::Attribute>() &&
          automata::value_union({&pattern}, complex_types, false).only_type() == "ID")
        ids.push_back(&pattern);
    });
  }
  if (ids.size() < 2) return true;
  const auto is_id = [&](const NamedAttribute& each) {
    return contains(ids, each.patterns.front());
  };
  for (std::size_t symbol = 0; symbol < complex_types.types().size(); ++symbol) {
    if (!AttributeSet(complex_types.content_of(complex_types.types()[symbol])).keep_one_id(is_id))
      return false;
  }
  return true;
}

}  // namespace oddsmith::schema_writers
