#include "classic/declarations.hpp"
#include "classic/processors.hpp"
#include "classic/vocabulary.hpp"

namespace oddsmith::classic {
namespace {

xml::Sketch glossary() { return {"list", {{"type", "gloss"}}}; }

/// The description stands elsewhere too, so it leaves its identifiers there.
xml::Sketch& add_term(xml::Sketch& list, const char* tag, const std::string& term,
                      const xml::Sketch* description) {
  list.add({"label"}).add(xml::with_text(tag, term));
  xml::Sketch& item =
      list.add({"item", {}, description == nullptr ? xml::Sketches{} : description->children});
  for_each_element(item, [](xml::Sketch& each) { each.set("id", ""); });
  return item;
}

void add_inner_list(xml::Sketch& item, const char* heading, xml::Sketch list) {
  if (list.children.empty()) return;
  item.add(xml::text_sketch(heading));
  item.add(std::move(list));
}

xml::Sketch value_glossary(const xml::Sketch& definition) {
  xml::Sketch list = glossary();
  const xml::Sketch* values = definition.child("valList");
  const auto parts =
      values == nullptr ? std::vector<const xml::Sketch*>() : values->all("val desc");
  for (auto part = parts.begin(); part != parts.end(); ++part) {
    const bool has_description = part + 1 != parts.end() && part[1]->name == "desc";
    if ((*part)->name == "val")
      add_term(list, "term", normalize_space((*part)->string_value()),
               has_description ? part[1] : nullptr);
  }
  return list;
}

xml::Sketch attribute_glossary(const xml::Sketch& request, const TagSet& tags) {
  xml::Sketch list = glossary();
  for (const xml::Sketch* each : tags.attributes_for(request))
    add_inner_list(add_term(list, "att", each->text_of("attName"), each->child("desc")),
                   "\nValues:\n", value_glossary(*each));
  return list;
}

xml::Sketch expanded(const xml::Sketch& node, const TagSet& tags) {
  xml::Sketch result{node.name, node.attributes, {}, node.kind, node.text};
  if (node.name == "dtdFrag" || node.name == "tagList" || node.name == "adList") {
    result = node.name == "dtdFrag"
                 ? xml::with_text("eg", '\n' + text_of(tags.fragments.of(node), tags))
                 : glossary_for(node, tags);
    result.set("id", node.token("id"));
    return result;
  }
  for (const xml::Sketch& child : node.children) {
    if (!is_crystal(child) && child.name != "tsd") result.add(expanded(child, tags));
  }
  return result;
}

}  // namespace

xml::Sketch glossary_for(const xml::Sketch& request, const TagSet& tags) {
  if (request.name == "adList") return attribute_glossary(request, tags);
  xml::Sketch list = glossary();
  for (const xml::Sketch* each : request.all("tagDesc")) {
    const Crystal* element = tags.subject_of(*each);
    xml::Sketch& item = element == nullptr
                            ? add_term(list, "gi", std::string(each->token("tagDoc")), nullptr)
                            : add_term(list, "gi", element->name, element->node->child("desc"));
    add_inner_list(item, "\nAttributes include:\n", attribute_glossary(*each, tags));
  }
  return list;
}

std::string p2x(const TagSet& tags) {
  const xml::Sketch& root = tags.source.root;
  return printed(expanded(root, tags), tags.source, doctype_for(root.name, "p2x.dtd", "\n"));
}

}  // namespace oddsmith::classic
