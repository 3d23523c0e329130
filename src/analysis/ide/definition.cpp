#include "analysis/ide/definition.hpp"

#include "analysis/ide/odd_names.hpp"
#include "analysis/ide/pointer_resolver.hpp"
#include "odd/patch/queries.hpp"

namespace oddsmith::ide {
namespace {

SourceLocation location_of_spec(const Spec& spec) {
  const xml::Node* selection = spec.selected_by;
  if (selection == nullptr || spec.latest().source != spec.origin->source) return spec.location();
  const bool is_listed =
      contains(split_whitespace(selection->trimmed_attribute("include")), spec.ident);
  return is_listed ? selection->value_location("include", spec.ident)
                   : selection->value_location("key");
}

SourceLocation declaration_of_element(const Document& document, const Cursor& cursor) {
  const grammar::ElementPattern* element = cursor.element == nullptr || document.walker() == nullptr
                                               ? nullptr
                                               : document.walker()->pattern_of(*cursor.element);
  if (element == nullptr) return {};
  const bool has_spec = element->spec != nullptr && element->spec->kind == SpecKind::element;
  return has_spec ? location_of_spec(*element->spec) : element->pattern->location();
}

SourceLocation declaration_of_attribute(const Document& document, const Cursor& cursor) {
  const auto info = attribute_info(document, *cursor.element, *cursor.attribute);
  if (!info) return {};
  if (info->spec == nullptr) return info->pattern->leaf->location();
  const ValueItem* value = cursor.kind == Cursor::Kind::attribute_value
                               ? patch::find_value(*info->spec, cursor.word.in(document.text()))
                               : nullptr;
  return value != nullptr ? value->location() : info->spec->location();
}

}  // namespace

std::optional<Location> find_definition(const Document& document, std::size_t offset,
                                        DocumentStore& store) {
  const Cursor cursor = cursor_at(document.tree(), offset);
  if (const auto name = find_odd_name(document, cursor))
    return locate(to_place(name->declaration->origin->value_location("ident")), store);

  PointerResolver resolver(document, store);
  if (const auto anchor = resolver.anchor_at(cursor))
    return anchor->document->file().location_of(anchor->id);
  if (cursor.kind == Cursor::Kind::attribute_value &&
      role_of(document, *cursor.element, *cursor.attribute) == ValueRole::pointers) {
    const std::vector<PointerTarget> targets = resolver.targets_at(cursor);
    if (targets.empty() || !targets.front().id.empty()) return std::nullopt;
    return Location{targets.front().path};
  }

  // The vocabulary of ODD is built in, and so is in no file.
  if (document.is_odd()) return std::nullopt;
  const SourceLocation at = cursor.attribute ? declaration_of_attribute(document, cursor)
                            : cursor.kind == Cursor::Kind::attribute_name
                                ? SourceLocation{}
                                : declaration_of_element(document, cursor);
  return at.text == nullptr ? std::nullopt : locate(to_place(at), store);
}

}  // namespace oddsmith::ide
