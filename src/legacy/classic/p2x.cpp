#include "legacy/classic/p2x.hpp"

#include "legacy/classic/built_in_dtd.hpp"
#include "legacy/classic/declarations.hpp"
#include "legacy/classic/serialize.hpp"

namespace oddsmith::classic {
namespace {

xml::ElementValue glossary() { return {"list", {{"type", "gloss"}}}; }

/// The description stands elsewhere too, so it leaves its identifiers there.
xml::ElementValue& add_term(xml::ElementValue& list, const char* tag, const std::string& term,
                            const xml::ElementValue* description) {
  list.add({"label"}).add(xml::with_text(tag, term));
  xml::ElementValue& item =
      list.add({"item", {}, description == nullptr ? xml::ElementValues{} : description->children});
  for_each_element(item, [](xml::ElementValue& each) { each.set("id", ""); });
  return item;
}

void add_inner_list(xml::ElementValue& item, const char* heading, xml::ElementValue list) {
  if (list.children.empty()) return;
  item.add(xml::text_value(heading));
  item.add(std::move(list));
}

xml::ElementValue value_glossary(const xml::ElementValue& definition) {
  xml::ElementValue list = glossary();
  const xml::ElementValue* values = definition.child("valList");
  const auto parts =
      values == nullptr ? std::vector<const xml::ElementValue*>() : values->all("val desc");
  for (auto part = parts.begin(); part != parts.end(); ++part) {
    const bool has_description = part + 1 != parts.end() && part[1]->name == "desc";
    if ((*part)->name == "val")
      add_term(list, "term", normalize_space((*part)->string_value()),
               has_description ? part[1] : nullptr);
  }
  return list;
}

xml::ElementValue attribute_glossary(const xml::ElementValue& request, const TagSet& tags) {
  xml::ElementValue list = glossary();
  for (const xml::ElementValue* each : tags.attributes_for(request))
    add_inner_list(add_term(list, "att", each->text_of("attName"), each->child("desc")),
                   "\nValues:\n", value_glossary(*each));
  return list;
}

xml::ElementValue expand_lists_and_fragments(const xml::ElementValue& node, const TagSet& tags) {
  xml::ElementValue result{node.name, node.attributes, {}, node.kind, node.text};
  if (node.name == "dtdFrag" || node.name == "tagList" || node.name == "adList") {
    result = node.name == "dtdFrag"
                 ? xml::with_text("eg", '\n' + text_of(tags.fragments.of(node), tags))
                 : glossary_for(node, tags);
    result.set("id", node.trimmed_attribute("id"));
    return result;
  }
  for (const xml::ElementValue& child : node.children) {
    if (!is_crystal(child) && child.name != "tsd")
      result.add(expand_lists_and_fragments(child, tags));
  }
  return result;
}

}  // namespace

xml::ElementValue glossary_for(const xml::ElementValue& request, const TagSet& tags) {
  if (request.name == "adList") return attribute_glossary(request, tags);
  xml::ElementValue list = glossary();
  for (const xml::ElementValue* each : request.all("tagDesc")) {
    const Crystal* element = tags.subject_of(*each);
    xml::ElementValue& item =
        element == nullptr
            ? add_term(list, "gi", std::string(each->trimmed_attribute("tagDoc")), nullptr)
            : add_term(list, "gi", element->name, element->node->child("desc"));
    add_inner_list(item, "\nAttributes include:\n", attribute_glossary(*each, tags));
  }
  return list;
}

std::string p2x(const TagSet& tags) {
  const xml::ElementValue& root = tags.source.root;
  return serialize(expand_lists_and_fragments(root, tags), tags.source,
                   doctype_for(root.name, "p2x.dtd", "\n"));
}

}  // namespace oddsmith::classic
