#include "classic/prose.hpp"

#include "base/keywords.hpp"
#include "classic/fragments.hpp"
#include "recover/odd.hpp"

namespace oddsmith::classic {
namespace {

using xml::Sketch;

constexpr Keywords<std::string_view, 29> p5_names{{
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
void wrap_loose_phrases(Sketch& holder) {
  xml::Sketches blocks;
  bool is_in_run = false;
  for (Sketch& child : holder.children) {
    const bool is_loose = child.is_element()
                              ? has_word("specList ptr ref", child.name)
                              : child.kind == Sketch::Kind::text && !trim(child.text).empty();
    if (is_loose && !is_in_run) blocks.push_back({"p"});
    is_in_run = is_loose || (is_in_run && !child.is_element());
    is_in_run ? void(blocks.back().add(std::move(child))) : blocks.push_back(std::move(child));
  }
  holder.children = std::move(blocks);
}

/// A paragraph with no end tag has taken in the example that it leads up to.
void free_example(Sketch& exemplum) {
  auto& blocks = exemplum.children;
  const auto holder = std::find_if(blocks.begin(), blocks.end(),
                                   [](auto& each) { return each.child("eg") != nullptr; });
  if (exemplum.child("eg") != nullptr || holder == blocks.end()) return;
  auto& parts = holder->children;
  const auto example =
      std::find_if(parts.begin(), parts.end(), [](auto& each) { return each.name == "eg"; });
  xml::Sketches freed{*example, {"p", {}, {example + 1, parts.end()}}};
  if (trim(freed.back().string_value()).empty()) freed.pop_back();
  parts.erase(example, parts.end());
  blocks.insert(holder + 1, freed.begin(), freed.end());
}

void adapt_list(const Sketch& from, Sketch& to) {
  const std::string_view type = from.token("type");
  to.set("type", from.child("label") != nullptr ? "gloss" : "");
  if (type == "ordered" || type == "bullets")
    to.set("rend", type == "ordered" ? "numbered" : "bulleted");
}

void adapt(const Sketch& from, Sketch& to) {
  if (from.name == "title.p") to.set("level", "a");
  if (from.name == "tp.part") to.set("type", "sub");
  if (to.name == "milestone")
    to.set("unit", from.token("unit").empty() ? from.name : from.token("unit"));
  if (from.name == "include") to.set("n", from.token("entity"));
  if (from.name == "indexed")
    to.children = {xml::with_text("term", std::string(from.token("term")))};
  if (has_word("gi att tag", to.name) && from.token("tei") == "no") to.set("scheme", "other");
  if (to.name == "tag") {
    const std::string text = normalize_space(from.string_value());
    to.children = {xml::text_sketch(text.substr(text.starts_with('/') ? 1 : 0))};
    if (text.starts_with('/')) to.set("type", "end");
  }
  if (to.name == "eg") to.children = {xml::text_sketch(from.string_value())};
  if (to.name == "list") adapt_list(from, to);
  if (to.name == "div") to.set("n", "");
  if (to.name == "exemplum") free_example(to);
  if (has_word("div body remarks exemplum epigraph", to.name)) wrap_loose_phrases(to);
}

const Sketch* first_named(const Sketch& root, std::string_view names) {
  const Sketch* found = nullptr;
  for_each_element(root, [&](const Sketch& node) {
    found = found == nullptr && has_word(names, node.name) ? &node : found;
  });
  return found;
}

}  // namespace

void ProseConverter::carry_attributes(const Sketch& from, Sketch& to) const {
  to.at = from.at;
  if (xml::is_ncname(from.token("id"))) to.set("xml:id", from.token("id"));
  if (is_language_tag(from.token("lang"))) to.set("xml:lang", from.token("lang"));
  for (const auto name : words("n rend place level rows cols role url"))
    to.set(name, from.token(name));
}

Sketch ProseConverter::renamed(const Sketch& node, std::string name) const {
  Sketch result{std::move(name)};
  carry_attributes(node, result);
  for (const Sketch& child : node.children) result.add_all(convert(child));
  // Indentation between two phrases would be text.
  if (has_word("p item label head desc gloss cell", result.name) && !result.children.empty())
    result.add(xml::text_sketch(""));
  adapt(node, result);
  return result;
}

/// One that leads nowhere has been reported, and becomes text.
xml::Sketches ProseConverter::pointer(const Sketch& node) const {
  std::vector<std::string> targets;
  for (const auto id : words(node.token("target"))) {
    if (const Sketch* target = crystals_.with_id(id))
      targets.push_back('#' + std::string(target->token("id")));
  }
  Sketch result = renamed(node, trim(node.string_value()).empty() ? "ptr" : "ref");
  result.set("target", join(targets, " "));
  if (!targets.empty()) return {std::move(result)};
  return result.name == "ptr"
             ? xml::Sketches{xml::with_text("ref", std::string(node.token("target")))}
             : result.children;
}

xml::Sketches ProseConverter::convert(const Sketch& node) const {
  if (!node.is_element()) return {node};
  if (is_crystal(node) || has_word("dtdFrag tagList adList", node.name)) return formal_(node);
  if (has_word("xref ptr ref cit.ref", node.name)) return pointer(node);
  if (node.name == "list" && node.child("item") == nullptr) return {};
  Sketch result = renamed(
      node,
      std::string(is_division(node) ? "div" : value_of(p5_names, node.name).value_or(node.name)));
  return result.name.empty() ? std::move(result.children) : xml::Sketches{std::move(result)};
}

Sketch ProseConverter::header_of(const Sketch& root, const std::string& fallback_title) const {
  if (const Sketch* own = root.child("teiHeader")) return renamed(*own, "teiHeader");
  const Sketch* file = first_named(root, "filDescr");
  const Sketch* title = file == nullptr ? nullptr : first_named(*file, "title title.p");
  const auto as_paragraphs = [&](const Sketch* holder, std::string_view names) {
    xml::Sketches paragraphs;
    for (const Sketch* each : holder == nullptr ? std::vector<const Sketch*>() : holder->all(names))
      paragraphs.push_back(renamed(*each, "p"));
    return paragraphs;
  };
  Sketch header{"teiHeader"};
  header.add(recover::file_description(
      xml::with_text("title",
                     title == nullptr ? fallback_title : normalize_space(title->string_value())),
      as_paragraphs(file, "citation cit.str p"),
      as_paragraphs(file == nullptr ? nullptr : file->child("source"), "citation cit.str p")));
  header.add_unless_empty({"encodingDesc", {}, as_paragraphs(first_named(root, "encDecl"), "p")});
  const Sketch* history = first_named(root, "revHist");
  if (history != nullptr && history->child("list") != nullptr)
    header.add_unless_empty({"revisionDesc", {}, convert(*history->child("list"))});
  return header;
}

}  // namespace oddsmith::classic
