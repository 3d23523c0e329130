#include "classic/spec_prose.hpp"

#include "classic/declarations.hpp"

namespace oddsmith::classic {
namespace {

using xml::Sketch;

void add_part(Sketch& to, const Sketch* part, const char* name, const ProseConverter& prose) {
  if (part != nullptr && !trim(part->string_value()).empty()) to.add(prose.renamed(*part, name));
}

/// It takes the place of what the recovery took from a comment.
void set_summary(Sketch& spec, const Sketch& crystal, const ProseConverter& prose) {
  Sketch opening;
  add_part(opening, crystal.child("name rs"), "gloss", prose);
  add_part(opening, crystal.child("desc"), "desc", prose);
  std::erase_if(spec.children, [](const Sketch& each) { return each.name == "desc"; });
  opening.add_all(std::move(spec.children));
  spec.children = std::move(opening.children);
}

Sketch remarks_of(const Sketch& crystal, const ProseConverter& prose) {
  Sketch remarks{"remarks"};
  add_part(remarks, crystal.child("dataDesc"), "p", prose);
  for (const Sketch* own : crystal.all("remarks")) {
    for (Sketch& block : prose.renamed(*own, "remarks").children) {
      block.is_element() && block.name != "p" ? remarks.add({"p", {}, {std::move(block)}})
                                              : remarks.add(std::move(block));
    }
  }
  for (const Sketch* each : crystal.all("equiv")) {
    Sketch& paragraph = remarks.add(
        {"p",
         {},
         {xml::with_text("label", std::string(each->token("scheme"))), xml::text_sketch(" ")}});
    paragraph.add_all(prose.renamed(*each, "p").children);
  }
  return remarks;
}

void add_notes(Sketch& spec, const Sketch& crystal, const ProseConverter& prose) {
  for (const Sketch* each : crystal.all("exemplum eg"))
    spec.add(each->name == "eg" ? Sketch{"exemplum", {}, prose.convert(*each)}
                                : prose.renamed(*each, "exemplum"));
  if (Sketch remarks = remarks_of(crystal, prose); remarks.child("p") != nullptr)
    spec.add(std::move(remarks));
  Sketch references{"listRef"};
  for (const Sketch* each : crystal.all("xref ptr")) references.add_all(prose.convert(*each));
  spec.add_unless_empty(std::move(references));
}

/// The DTD decides which values are allowed. Where it allows others too, the list only suggests.
void add_values(Sketch& definition, const Sketch& values, const ProseConverter& prose) {
  const bool is_closed = definition.child("valList") != nullptr;
  const bool is_open = values.token("type").empty() || values.token("type") == "open" ||
                       definition.child("datatype")->child("dataRef") == nullptr;
  Sketch& list = is_closed ? definition.children.back()
                           : definition.add({"valList", {{"type", is_open ? "open" : "semi"}}});
  Sketch* item = nullptr;
  for (const Sketch* part : values.all("val desc")) {
    if (part->name == "desc") {
      if (item != nullptr) add_part(*item, part, "desc", prose);
      continue;
    }
    const std::string value = normalize_space(part->string_value());
    const auto listed = std::find_if(list.children.begin(), list.children.end(),
                                     [&](auto& each) { return each.token("ident") == value; });
    item = listed != list.children.end() ? &*listed
           : is_closed                   ? nullptr
                                         : &list.add({"valItem", {{"ident", value}}});
  }
}

void describe_attribute(Sketch& definition, const Sketch& crystal, const ProseConverter& prose) {
  definition.at = crystal.at;
  if (has_word("rec mwa rwa", crystal.token("usage")) && definition.token("usage").empty())
    definition.set("usage", crystal.token("usage") == "rec" ? "rec" : "opt");
  set_summary(definition, crystal, prose);
  if (const Sketch* values = crystal.child("valList");
      values != nullptr && values->child("val") != nullptr)
    add_values(definition, *values, prose);
  // P5 has room for a list of values or a description of them, but not for both.
  Sketch notes = crystal;
  for (Sketch& part : notes.children) {
    if (part.name == "valDesc" && definition.child("valList") != nullptr) part.name = "dataDesc";
  }
  add_part(definition, notes.child("valDesc"), "valDesc", prose);
  add_notes(definition, notes, prose);
}

}  // namespace

void add_prose(Sketch& spec, const Crystal& crystal, const Crystals& crystals,
               const ProseConverter& prose) {
  spec.at = crystal.node->at;
  set_summary(spec, *crystal.node, prose);
  for (Sketch& part : spec.children) {
    if (part.name != "attList") continue;
    for (Sketch& definition : part.children) {
      if (const Sketch* own = crystals.attribute_of(crystal, definition.token("ident")))
        describe_attribute(definition, *own, prose);
    }
  }
  add_notes(spec, *crystal.node, prose);
}

Sketch item_for(const Crystal& crystal, const ProseConverter& prose) {
  Sketch item{"item"};
  add_part(item, crystal.node->child("name rs"), "p", prose);
  add_part(item, crystal.node->child("desc"), "p", prose);
  if (crystal.node->name == "entDoc")
    item.add({"p"}).add(xml::with_text("code", definition_of(crystal)));
  if (crystal.is_element())
    item.add({"p"}).add(xml::with_text("code", body_of(*crystal.node->child("elemDecl"))));
  for (const Sketch* each : crystal.node->all("exemplum"))
    item.add_all(prose.renamed(*each, "exemplum").children);
  item.add_all(remarks_of(*crystal.node, prose).children);
  return item;
}

}  // namespace oddsmith::classic
