#include "odd/compile/token_lists.hpp"

namespace oddsmith::compile {
namespace {

bool is_in_pure_odd(const Pattern& pattern) {
  return pattern.origin != nullptr && pattern.origin->is_in(ns::tei);
}

/// Tells whether it is made of datatypes and values alone. A datatype may be any text.
bool is_data(const Pattern& pattern) {
  if (const auto* reference = pattern.as<term::Reference>())
    return reference->kind == SpecKind::datatype;
  if (pattern.is<term::Group>() && !pattern.is_group(Connector::interleave))
    return std::all_of(pattern.children.begin(), pattern.children.end(), is_data);
  return pattern.is<term::Data>() || pattern.is<ValueList>();
}

/// Text and elements may be repeated as they are.
bool has_no_value(const Pattern& pattern, const SpecTable& specs) {
  if (const auto* reference = pattern.as<term::Reference>()) {
    const Spec& spec = specs.at(reference->key);
    if (!kinds_compatible(spec.kind, SpecKind::macro)) return true;
    return !spec.values && (!spec.content || has_no_value(*spec.content, specs));
  }
  return !pattern.is<term::Data>() && !pattern.is<term::Value>() && !pattern.is<term::List>() &&
         !pattern.is<ValueList>() &&
         (pattern.is<term::Element>() ||
          std::all_of(pattern.children.begin(), pattern.children.end(),
                      [&](const Pattern& child) { return has_no_value(child, specs); }));
}

void imply_lists(Pattern& pattern, const SpecTable& specs) {
  if (!is_in_pure_odd(pattern) || pattern.is<term::List>()) return;
  const bool has_several = pattern.occurs.max > 1 ||
                           (pattern.is_group(Connector::sequence) && pattern.children.size() > 1);
  if (has_several && is_data(pattern) && !has_no_value(pattern, specs)) {
    const xml::Node* origin = pattern.origin;
    pattern = wrap(term::List{}, std::move(pattern), origin);
  } else if (!has_several) {
    for (Pattern& child : pattern.children) imply_lists(child, specs);
  }
}

}  // namespace

WorkingSchema imply_token_lists(WorkingSchema working) {
  for (Spec& spec : working.specs) {
    if (spec.content) imply_lists(*spec.content, working.specs);
    for_each_entry<AttributeSpec>(spec.attribute_list, [&](AttributeSpec& attribute) {
      if (attribute.datatype) imply_lists(attribute.datatype->item, working.specs);
    });
  }
  return working;
}

}  // namespace oddsmith::compile
