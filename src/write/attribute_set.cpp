#include "write/attribute_set.hpp"

#include <utility>

#include "grammar/value_type.hpp"
#include "xml/namespaces.hpp"

namespace oddsmith::write {

AttributeSet::AttributeSet(const grammar::Outline& outline) {
  named.reserve(outline.attributes.size());
  for (const auto& use : outline.attributes) add(use.names(), use, outline.ties_attributes);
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
void AttributeSet::add(const NameClass& names, const grammar::AttributeUse& use, bool may_recur) {
  if (names.kind == NameClass::Kind::choice) {
    for (const auto& part : names.parts) add(part, use, true);
    return;
  }
  if (!names.is_single()) return wildcards.push_back(&names);
  const auto twin =
      !may_recur ? named.end() : std::find_if(named.begin(), named.end(), [&](const auto& each) {
        return *each.name == names;
      });
  if (twin == named.end())
    return named.push_back({&names, {use.pattern}, use.is_required, use.group});
  if (!contains(twin->patterns, use.pattern)) twin->patterns.push_back(use.pattern);
  if (twin->group != use.group) forget_groups();
}

bool keeps_every_id(const Definitions& definitions, grammar::Outlines& outlines) {
  std::vector<const Pattern*> ids;
  for (const auto& definition : definitions.named) {
    for_each_pattern(definition.pattern, [&](const Pattern& pattern) {
      if (pattern.is<term::Attribute>() &&
          grammar::value_type({&pattern}, outlines, false).only_type() == "ID")
        ids.push_back(&pattern);
    });
  }
  if (ids.size() < 2) return true;
  const auto is_id = [&](const NamedAttribute& each) {
    return contains(ids, each.patterns.front());
  };
  for (std::size_t symbol = 0; symbol < outlines.types().size(); ++symbol) {
    if (!AttributeSet(outlines.content_of(outlines.types()[symbol])).keep_one_id(is_id))
      return false;
  }
  return true;
}

}  // namespace oddsmith::write
