#include "legacy/classic/prose.hpp"

#include "core/base/string_table.hpp"
#include "legacy/classic/fragments.hpp"
#include "legacy/dtd_import/odd.hpp"

namespace oddsmith::classic {
namespace {

using xml::ElementValue;

constexpr StringTable<std::string_view, 29> p5_names{{
    {"cited", "mentioned"},
    {"hilited", "hi"},
    {"q.mark", "q"},
    {"s", "seg"},
    {"citation", "bibl"},
    {"cit.str", "bibl"},
    {"list.cit", "listBibl"},
    {"title.p", "title"},
    {"city", "pubPlace"},
    {"publ", "publisher"},
    {"imprint", ""},
    {"resp", "seg"},
    {"detail", "seg"},
    {"comment", "seg"},
    {"head.lab", "headLabel"},
    {"head.it", "headItem"},
    {"tPage", "titlePage"},
    {"tp.title", "titlePart"},
    {"tp.part", "titlePart"},
    {"tp.auth", "docAuthor"},
    {"tp.publ", "docImprint"},
    {"tp.date", "docDate"},
    {"mileSton", "milestone"},
    {"ornament", "milestone"},
    {"rule", "milestone"},
    {"vertical", "milestone"},
    {"include", "milestone"},
    {"indexed", "index"},
    {"tsd", ""},
}};

/// Where P5 wants blocks, a run of anything else gets a paragraph around it.
void wrap_loose_phrases(ElementValue& parent) {
  xml::ElementValues blocks;
  bool is_in_run = false;
  for (ElementValue& child : parent.children) {
    const bool is_loose = child.is_element()
                              ? is_one_of("specList ptr ref", child.name)
                              : child.kind == ElementValue::Kind::text && !trim(child.text).empty();
    if (is_loose && !is_in_run) blocks.push_back({"p"});
    is_in_run = is_loose || (is_in_run && !child.is_element());
    if (is_in_run) {
      blocks.back().add(std::move(child));
    } else {
      blocks.push_back(std::move(child));
    }
  }
  parent.children = std::move(blocks);
}

/// A paragraph with no end tag has taken in the example that it leads up to.
void hoist_example(ElementValue& exemplum) {
  auto& blocks = exemplum.children;
  const auto parent = std::find_if(blocks.begin(), blocks.end(),
                                   [](auto& each) { return each.child("eg") != nullptr; });
  if (exemplum.child("eg") != nullptr || parent == blocks.end()) return;
  auto& parts = parent->children;
  const auto example =
      std::find_if(parts.begin(), parts.end(), [](auto& each) { return each.name == "eg"; });
  xml::ElementValues freed{*example, {"p", {}, {example + 1, parts.end()}}};
  if (trim(freed.back().string_value()).empty()) freed.pop_back();
  parts.erase(example, parts.end());
  blocks.insert(parent + 1, freed.begin(), freed.end());
}

void adapt_list(const ElementValue& from, ElementValue& to) {
  const std::string_view type = from.trimmed_attribute("type");
  to.set("type", from.child("label") != nullptr ? "gloss" : "");
  if (type == "ordered" || type == "bullets")
    to.set("rend", type == "ordered" ? "numbered" : "bulleted");
}

void adapt(const ElementValue& from, ElementValue& to) {
  if (from.name == "title.p") to.set("level", "a");
  if (from.name == "tp.part") to.set("type", "sub");
  if (to.name == "milestone")
    to.set("unit",
           from.trimmed_attribute("unit").empty() ? from.name : from.trimmed_attribute("unit"));
  if (from.name == "include") to.set("n", from.trimmed_attribute("entity"));
  if (from.name == "indexed") {
    to.children = {xml::with_text("term", std::string(from.trimmed_attribute("term")))};
    to.set("indexName",
           xml::is_name(from.trimmed_attribute("index")) ? from.trimmed_attribute("index") : "");
  }
  if (is_one_of("gi att tag", to.name) && from.trimmed_attribute("tei") == "no")
    to.set("scheme", "other");
  if (to.name == "tag") {
    const std::string text = normalize_space(from.string_value());
    to.children = {xml::text_value(text.substr(text.starts_with('/') ? 1 : 0))};
    if (text.starts_with('/')) to.set("type", "end");
  }
  if (to.name == "eg") to.children = {xml::text_value(from.string_value())};
  if (to.name == "list") adapt_list(from, to);
  if (to.name == "div") to.set("n", "");
  if (to.name == "exemplum") hoist_example(to);
  if (is_one_of("div body remarks exemplum epigraph", to.name)) wrap_loose_phrases(to);
}

const ElementValue* first_named(const ElementValue& root, std::string_view names) {
  const ElementValue* found = nullptr;
  for_each_element(root, [&](const ElementValue& node) {
    found = found == nullptr && is_one_of(names, node.name) ? &node : found;
  });
  return found;
}

}  // namespace

void ProseConverter::carry_attributes(const ElementValue& from, ElementValue& to) const {
  to.at = from.at;
  if (xml::is_ncname(from.trimmed_attribute("id"))) to.set("xml:id", from.trimmed_attribute("id"));
  if (is_language_tag(from.trimmed_attribute("lang")))
    to.set("xml:lang", from.trimmed_attribute("lang"));
  for (const auto name : split_whitespace("n rend place level rows cols role url"))
    to.set(name, from.trimmed_attribute(name));
}

ElementValue ProseConverter::convert_as(const ElementValue& node, std::string name) const {
  ElementValue result{std::move(name)};
  carry_attributes(node, result);
  for (const ElementValue& child : node.children) result.add_all(convert(child));
  // Indentation between two phrases would be text.
  if (is_one_of("p item label head desc gloss cell", result.name) && !result.children.empty())
    result.add(xml::text_value(""));
  adapt(node, result);
  return result;
}

/// A pointer that leads nowhere has been reported, and becomes text.
xml::ElementValues ProseConverter::pointer(const ElementValue& node) const {
  std::vector<std::string> targets;
  for (const auto id : split_whitespace(node.trimmed_attribute("target"))) {
    if (const ElementValue* target = crystals_.with_id(id))
      targets.push_back('#' + std::string(target->trimmed_attribute("id")));
  }
  ElementValue result = convert_as(node, trim(node.string_value()).empty() ? "ptr" : "ref");
  result.set("target", join(targets, " "));
  if (!targets.empty()) return {std::move(result)};
  return result.name == "ptr" ? xml::ElementValues{xml::with_text(
                                    "ref", std::string(node.trimmed_attribute("target")))}
                              : result.children;
}

xml::ElementValues ProseConverter::convert(const ElementValue& node) const {
  if (!node.is_element()) return {node};
  if (is_crystal(node) || is_one_of("dtdFrag tagList adList", node.name))
    return convert_spec_(node);
  if (is_one_of("xref ptr ref cit.ref", node.name)) return pointer(node);
  if (node.name == "list" && node.child("item") == nullptr) return {};
  ElementValue result = convert_as(
      node,
      std::string(is_division(node) ? "div" : lookup(p5_names, node.name).value_or(node.name)));
  return result.name.empty() ? std::move(result.children) : xml::ElementValues{std::move(result)};
}

ElementValue ProseConverter::header_of(const ElementValue& root,
                                       const std::string& fallback_title) const {
  if (const ElementValue* own = root.child("teiHeader")) return convert_as(*own, "teiHeader");
  const ElementValue* file = first_named(root, "filDescr");
  const ElementValue* title = file == nullptr ? nullptr : first_named(*file, "title title.p");
  const auto as_paragraphs = [&](const ElementValue* parent, std::string_view names) {
    xml::ElementValues paragraphs;
    for (const ElementValue* each :
         parent == nullptr ? std::vector<const ElementValue*>() : parent->all(names))
      paragraphs.push_back(convert_as(*each, "p"));
    return paragraphs;
  };
  ElementValue header{"teiHeader"};
  header.add(dtd_import::file_description(
      xml::with_text("title",
                     title == nullptr ? fallback_title : normalize_space(title->string_value())),
      as_paragraphs(file, "citation cit.str p"),
      as_paragraphs(file == nullptr ? nullptr : file->child("source"), "citation cit.str p")));
  header.add_unless_empty({"encodingDesc", {}, as_paragraphs(first_named(root, "encDecl"), "p")});
  const ElementValue* history = first_named(root, "revHist");
  if (history != nullptr && history->child("list") != nullptr)
    header.add_unless_empty({"revisionDesc", {}, convert(*history->child("list"))});
  return header;
}

}  // namespace oddsmith::classic
