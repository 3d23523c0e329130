#include "odd/compile/lower_values.hpp"

namespace oddsmith::compile {
namespace {

const Spec* macro_of(const Pattern& pattern, const SpecTable& specs) {
  const auto* reference = pattern.as<term::Reference>();
  const Spec* spec = reference == nullptr ? nullptr : &specs.at(reference->key);
  return spec != nullptr && spec->kind != SpecKind::element && spec->content ? spec : nullptr;
}

bool can_be_word(const Pattern& pattern, const SpecTable& specs) {
  if (const Spec* macro = macro_of(pattern, specs)) return can_be_word(*macro->content, specs);
  if (pattern.is<term::Element>()) return true;  // The grammar check will refuse it.
  return !pattern.is<term::Text>() && !pattern.is<term::List>() &&
         std::all_of(pattern.children.begin(), pattern.children.end(),
                     [&](const Pattern& child) { return can_be_word(child, specs); });
}

}  // namespace

Pattern as_words(Pattern pattern, const SpecTable& specs) {
  if (can_be_word(pattern, specs)) return pattern;
  if (const Spec* macro = macro_of(pattern, specs))
    return repeat(as_words(content_of(*macro), specs), pattern.occurs);
  if (pattern.is<term::Text>()) pattern.term = term::Data{ns::xsd_datatypes, "token"};
  if (pattern.is<term::List>()) pattern.term = term::Group{Connector::sequence};
  for (auto& child : pattern.children) child = as_words(std::move(child), specs);
  return pattern;
}

bool leads_to_implied_list(const Pattern& pattern, const SpecTable& specs) {
  if (const Spec* macro = macro_of(pattern, specs))
    return leads_to_implied_list(*macro->content, specs);
  return pattern.is_implied_list() ||
         (!pattern.is<term::Element>() &&
          std::any_of(pattern.children.begin(), pattern.children.end(),
                      [&](const Pattern& child) { return leads_to_implied_list(child, specs); }));
}

Pattern listed_values(const ValueList& list, const SchemaSpec& settings, xml::Arena& arena) {
  std::vector<Pattern> values;
  for (const auto& item : list.items) {
    if (item.mode == Mode::remove) continue;
    values.push_back({.term = term::Value{arena.save(settings.name_of(item))},
                      .origin = item.origin,
                      .documentation = arena.save(item.summary(settings.documentation_languages))});
  }
  return group(Connector::alternate, std::move(values), list.origin);
}

Pattern with_values(Pattern type, const std::optional<ValueList>& list) {
  if (!list || list->items.empty() ||
      list->list_type.value_or(ValListType::open) == ValListType::open)
    return type;
  Pattern values{.term = *list, .origin = list->origin};
  if (list->list_type == ValListType::closed) return values;
  return group(Connector::alternate, patterns(std::move(values), std::move(type)), list->origin);
}

Pattern type_of(const AttributeSpec& attribute, const SpecTable& specs) {
  if (!attribute.datatype) return with_values({term::Text{}}, attribute.values);
  const Pattern& type = attribute.datatype->item;
  const Occurs count = attribute.datatype->count;
  Pattern item = with_values(type, attribute.values);
  if (count.max == 1) return repeat(std::move(item), count);
  return wrap(term::List{}, repeat(as_words(std::move(item), specs), count), type.origin);
}

Pattern content_of(const Spec& spec) {
  return with_values(
      spec.content.value_or(Pattern{spec.values ? Pattern::Term(term::Text{}) : term::Empty{}}),
      spec.values);
}

}  // namespace oddsmith::compile
