#include "legacy/classic/spec_prose.hpp"

#include "legacy/classic/declarations.hpp"

namespace oddsmith::classic {
namespace {

using xml::ElementValue;

void add_part(ElementValue& to, const ElementValue* part, const char* name,
              const ProseConverter& prose) {
  if (part != nullptr && !trim(part->string_value()).empty()) to.add(prose.convert_as(*part, name));
}

/// It replaces the description that the import took from a comment.
void set_summary(ElementValue& spec, const ElementValue& crystal, const ProseConverter& prose) {
  ElementValue opening;
  add_part(opening, crystal.child("name rs"), "gloss", prose);
  add_part(opening, crystal.child("desc"), "desc", prose);
  std::erase_if(spec.children, [](const ElementValue& each) { return each.name == "desc"; });
  opening.add_all(std::move(spec.children));
  spec.children = std::move(opening.children);
}

ElementValue remarks_of(const ElementValue& crystal, const ProseConverter& prose) {
  ElementValue remarks{"remarks"};
  add_part(remarks, crystal.child("dataDesc"), "p", prose);
  for (const ElementValue* own : crystal.all("remarks")) {
    for (ElementValue& block : prose.convert_as(*own, "remarks").children) {
      if (block.is_element() && block.name != "p") {
        remarks.add({"p", {}, {std::move(block)}});
      } else {
        remarks.add(std::move(block));
      }
    }
  }
  for (const ElementValue* each : crystal.all("equiv")) {
    ElementValue& paragraph =
        remarks.add({"p",
                     {},
                     {xml::with_text("label", std::string(each->trimmed_attribute("scheme"))),
                      xml::text_value(" ")}});
    paragraph.add_all(prose.convert_as(*each, "p").children);
  }
  return remarks;
}

void add_notes(ElementValue& spec, const ElementValue& crystal, const ProseConverter& prose) {
  for (const ElementValue* each : crystal.all("exemplum eg"))
    spec.add(each->name == "eg" ? ElementValue{"exemplum", {}, prose.convert(*each)}
                                : prose.convert_as(*each, "exemplum"));
  if (ElementValue remarks = remarks_of(crystal, prose); remarks.child("p") != nullptr)
    spec.add(std::move(remarks));
  ElementValue references{"listRef"};
  for (const ElementValue* each : crystal.all("xref ptr")) references.add_all(prose.convert(*each));
  spec.add_unless_empty(std::move(references));
}

/// The DTD decides which values are allowed. Where it allows others too, the list only suggests.
void add_values(ElementValue& definition, const ElementValue& values, const ProseConverter& prose) {
  const bool is_closed = definition.child("valList") != nullptr;
  const bool is_open = values.trimmed_attribute("type").empty() ||
                       values.trimmed_attribute("type") == "open" ||
                       definition.child("datatype")->child("dataRef") == nullptr;
  ElementValue& list = is_closed
                           ? definition.children.back()
                           : definition.add({"valList", {{"type", is_open ? "open" : "semi"}}});
  ElementValue* item = nullptr;
  for (const ElementValue* part : values.all("val desc")) {
    if (part->name == "desc") {
      if (item != nullptr) add_part(*item, part, "desc", prose);
      continue;
    }
    const std::string value = normalize_space(part->string_value());
    const auto listed = std::find_if(list.children.begin(), list.children.end(), [&](auto& each) {
      return each.trimmed_attribute("ident") == value;
    });
    if (listed != list.children.end()) {
      item = &*listed;
    } else {
      item = is_closed ? nullptr : &list.add({"valItem", {{"ident", value}}});
    }
  }
}

void describe_attribute(ElementValue& definition, const ElementValue& crystal,
                        const ProseConverter& prose) {
  definition.at = crystal.at;
  if (is_one_of("rec mwa rwa", crystal.trimmed_attribute("usage")) &&
      definition.trimmed_attribute("usage").empty())
    definition.set("usage", crystal.trimmed_attribute("usage") == "rec" ? "rec" : "opt");
  set_summary(definition, crystal, prose);
  if (const ElementValue* values = crystal.child("valList");
      values != nullptr && values->child("val") != nullptr)
    add_values(definition, *values, prose);
  // P5 has room for a list of values or a description of them, but not for both.
  ElementValue notes = crystal;
  for (ElementValue& part : notes.children) {
    if (part.name == "valDesc" && definition.child("valList") != nullptr) part.name = "dataDesc";
  }
  add_part(definition, notes.child("valDesc"), "valDesc", prose);
  add_notes(definition, notes, prose);
}

}  // namespace

void add_prose(ElementValue& spec, const Crystal& crystal, const Crystals& crystals,
               const ProseConverter& prose) {
  spec.at = crystal.node->at;
  set_summary(spec, *crystal.node, prose);
  for (ElementValue& part : spec.children) {
    if (part.name != "attList") continue;
    for (ElementValue& definition : part.children) {
      if (const ElementValue* own =
              crystals.attribute_of(crystal, definition.trimmed_attribute("ident")))
        describe_attribute(definition, *own, prose);
    }
  }
  add_notes(spec, *crystal.node, prose);
}

ElementValue item_for(const Crystal& crystal, const ProseConverter& prose) {
  ElementValue item{"item"};
  add_part(item, crystal.node->child("name rs"), "p", prose);
  add_part(item, crystal.node->child("desc"), "p", prose);
  if (crystal.node->name == "entDoc")
    item.add({"p"}).add(xml::with_text("code", definition_of(crystal)));
  if (crystal.is_element())
    item.add({"p"}).add(xml::with_text("code", body_of(*crystal.node->child("elemDecl"))));
  for (const ElementValue* each : crystal.node->all("exemplum"))
    item.add_all(prose.convert_as(*each, "exemplum").children);
  item.add_all(remarks_of(*crystal.node, prose).children);
  return item;
}

}  // namespace oddsmith::classic
