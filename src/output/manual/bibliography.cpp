#include "output/manual/bibliography.hpp"

#include <fmt/core.h>

#include "output/manual/labels.hpp"
#include "output/manual/prose.hpp"

namespace oddsmith::manual {
namespace {

/// The TEI lets the title of a structured entry come first, but readers look for the author there.
/// An editor takes that place only at the start of an entry that has no author.
std::vector<const xml::Node*> parts_in_order(const xml::Node& parent, bool starts_entry) {
  std::vector<const xml::Node*> parts;
  for (const xml::Node& child : parent.elements()) parts.push_back(&child);
  if (!is_one_of("analytic monogr", parent.local())) return parts;
  const bool editor_leads = starts_entry && parent.child(ns::tei, "author") == nullptr;
  std::stable_partition(parts.begin(), parts.end(), [&](const xml::Node* each) {
    return each->local() == (editor_leads ? "editor" : "author");
  });
  return parts;
}

void collect_fields(const xml::Node& parent, std::vector<const xml::Node*>& fields) {
  for (const xml::Node* part : parts_in_order(parent, fields.empty())) {
    const xml::Node& child = *part;
    const bool is_group =
        is_one_of("analytic monogr imprint series relatedItem biblStruct", child.local());
    if (is_group && !has_own_text(child)) {
      collect_fields(child, fields);
    } else {
      fields.push_back(&child);
    }
  }
}

/// Returns null for a unit that has no abbreviation.
Phrase phrase_for_unit(std::string_view unit) {
  if (is_one_of("pp page pages", unit)) return &Phrases::pages;
  if (is_one_of("vol volume", unit)) return &Phrases::volume;
  if (is_one_of("issue number", unit)) return &Phrases::issue;
  return nullptr;
}

ManualNodes field_of(ManualContext& context, const xml::Node& field, const ProseContext& scope) {
  const NodeBuilder& build = context.build;
  ManualNodes nodes = build.inlines(convert(context, field, scope));
  if (nodes.empty()) return nodes;
  const std::string_view unit = field.trimmed_attribute(field.attribute("unit") ? "unit" : "type");
  if (field.local() == "editor" && !field.attribute("role"))
    nodes.push_back(build.text(fmt::format(" ({})", build.language()(&Phrases::editor))));
  const Phrase measure = phrase_for_unit(unit);
  if (measure != nullptr && is_digit((plain_text(nodes) + ' ').front()))
    nodes.insert(nodes.begin(), {build.localized(measure), {.text = "\u00A0"}});
  if (field.local() == "idno" && !unit.empty() && !is_one_of("URI URL", unit))
    nodes.insert(nodes.begin(), {{.text = unit}, {.text = "\u00A0"}});
  return nodes;
}

bool ends_sentence(const ManualNodes& nodes) {
  const std::string text = plain_text(nodes);
  return text.empty() || contains(std::string_view(".?!"), text.back());
}

std::string_view separator(const xml::Node& before, const xml::Node& after,
                           const ManualNodes& so_far) {
  const std::string_view left = before.local();
  const std::string_view right = after.local();
  if (left == "pubPlace" && right == "publisher") return ": ";
  if (left == right && is_one_of("author editor", left)) return "; ";
  if (is_one_of("date biblScope citedRange", right) || (left == right && left == "pubPlace"))
    return ", ";
  return ends_sentence(so_far) ? " " : ". ";
}

const xml::Node* first_named(const xml::Node& entry, std::string_view name) {
  const xml::Node* found = nullptr;
  xml::walk(entry, [&](const xml::Node& node) {
    if (found == nullptr && node.is(ns::tei, name)) found = &node;
    return found == nullptr;
  });
  return found;
}

}  // namespace

ManualNodes bibliographic_entry(ManualContext& context, const xml::Node& element,
                                const ProseContext& scope) {
  ManualNodes result;
  if (has_own_text(element)) {
    result = content_of(context, element, scope);
  } else {
    std::vector<const xml::Node*> fields;
    collect_fields(element, fields);
    const xml::Node* before = nullptr;
    for (const xml::Node* field : fields) {
      const ManualNodes nodes = field_of(context, *field, scope);
      if (nodes.empty()) continue;
      if (before != nullptr) result.push_back({.text = separator(*before, *field, result)});
      append(result, nodes);
      before = field;
    }
    const bool is_in_sentence = has_own_text(*element.parent) || element.parent->is(ns::tei, "cit");
    if (!is_in_sentence && !ends_sentence(result)) result.push_back({.text = "."});
  }
  const bool stands_alone =
      is_text_structure(*element.parent) || element.parent->local().starts_with("div");
  return stands_alone ? context.build.blocks(result) : result;
}

std::string short_citation(const xml::Node& entry) {
  const xml::Node* name = nullptr;
  for (const auto* tag : {"author", "editor", "title"}) {
    if (name == nullptr) name = first_named(entry, tag);
  }
  if (name == nullptr) return truncated_label(entry);
  if (const xml::Node* surname = first_named(*name, "surname")) name = surname;
  std::string who = truncated_label(*name);
  const xml::Node* date = first_named(entry, "date");
  if (date == nullptr) return who;
  const std::string_view year = date->trimmed_attribute("when").substr(0, 4);
  return fmt::format("{} ({})", who, year.empty() ? normalize_space(date->string_value()) : year);
}

}  // namespace oddsmith::manual
