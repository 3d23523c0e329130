#include "odd/read/odd_syntax.hpp"

#include <fmt/core.h>

#include <array>

#include "core/diagnostics/suggestions.hpp"
#include "core/xml/namespaces.hpp"
#include "odd/read/context.hpp"

namespace oddsmith::read {
namespace {

/// Lists what an element of ODD may have in any release from P5 2.0 on. A word that starts with '%'
/// stands for one of the sets below.
struct ElementSyntax {
  std::string_view tag;
  std::string_view attributes;
  std::string_view children;
};

constexpr std::array<std::pair<std::string_view, std::string_view>, 7> sets{{
    {"%global",
     "n rend style rendition ana change facs corresp synch sameAs copyOf next prev "
     "exclude select cert resp source"},
    {"%identified", "ident mode module predeclare status validUntil"},
    {"%counts", "minOccurs maxOccurs"},
    {"%about", "altIdent equiv gloss desc"},
    {"%notes", "exemplum remarks listRef"},
    {"%particles",
     "sequence alternate interleave elementRef classRef macroRef dataRef anyElement "
     "textNode empty valList"},
    {"%declarations",
     "moduleRef elementRef classRef macroRef dataRef specGrp specGrpRef elementSpec "
     "classSpec macroSpec dataSpec moduleSpec constraintSpec constraintDecl "
     "outputRendition listRef"},
}};

constexpr std::array<ElementSyntax, 30> element_syntaxes{{
    {"schemaSpec", "%identified start ns prefix docLang targetLang defaultExceptions",
     "%about %declarations"},
    {"specGrp", "", "%about %declarations"},
    {"specGrpRef", "target", ""},
    {"moduleRef", "key url prefix include except", "content"},
    {"moduleSpec", "%identified type subtype", "%about %notes idno"},
    {"elementSpec", "%identified ns prefix usage",
     "%about %notes classes content valList constraintSpec attList model modelGrp modelSequence"},
    {"classSpec", "%identified type subtype generate",
     "%about %notes classes constraintSpec attList"},
    {"macroSpec", "%identified type", "%about %notes content valList constraintSpec"},
    {"dataSpec", "%identified", "%about %notes content valList constraintSpec"},
    {"constraintSpec", "%identified scheme type subtype", "%about constraint"},
    {"classes", "mode", "memberOf"},
    {"memberOf", "key mode min max", ""},
    {"content", "autoPrefix", "%particles"},
    {"attList", "org", "attDef attRef attList"},
    {"attDef", "%identified ns usage",
     "%about %notes datatype constraintSpec defaultVal valList valDesc"},
    {"attRef", "class name key", ""},
    {"datatype", "%counts", "%particles"},
    {"valList", "mode type validUntil", "valItem"},
    {"valItem", "%identified", "%about remarks paramList"},
    {"elementRef", "key %counts", ""},
    {"classRef", "key expand include except %counts", ""},
    {"macroRef", "key %counts", ""},
    {"dataRef", "key name ref restriction %counts", "dataFacet"},
    {"dataFacet", "name value", ""},
    {"sequence", "preserveOrder %counts", "%particles"},
    {"alternate", "%counts", "%particles"},
    {"interleave", "%counts", "%particles"},
    {"anyElement", "require except %counts", ""},
    {"textNode", "%counts", ""},
    {"empty", "", ""},
}};

StringViews expand(std::string_view list) {
  StringViews result;
  for (const auto word : split_whitespace(list)) {
    const auto set =
        std::find_if(sets.begin(), sets.end(), [&](auto& entry) { return entry.first == word; });
    for (const auto member : split_whitespace(set == sets.end() ? word : set->second))
      result.push_back(member);
  }
  return result;
}

const ElementSyntax* syntax_of(const xml::Node& node) {
  const auto found = std::find_if(element_syntaxes.begin(), element_syntaxes.end(),
                                  [&](auto& syntax) { return syntax.tag == node.local(); });
  return found == element_syntaxes.end() ? nullptr : &*found;
}

void check_attributes(const xml::Node& node, const ElementSyntax& syntax,
                      Diagnostics& diagnostics) {
  const StringViews own = expand(syntax.attributes);
  for (const auto& [name, value] : node.attributes) {
    const bool means_except = name->local == "exclude" && contains(own, "except");
    if (!name->ns.empty() || contains(own, name->local)) continue;
    // The reader reports it.
    if (name->local != "key" && name->local == key_attribute(node)) continue;
    const StringViews global = expand("%global");
    if (!means_except && contains(global, name->local)) continue;
    const std::string usual = own.empty() ? "" : "it takes " + quoted_list(own, "and");
    Hint hint = did_you_mean(means_except ? "Except" : name->local, own,
                             did_you_mean(name->local, global, usual));
    if (hint.correction) hint.correction->written = name->local;
    diagnostics.add({Code::unknown_attribute, node.location_of(name->local),
                     fmt::format("<{}> has no use for an attribute '{}'; it is ignored", syntax.tag,
                                 name->local),
                     std::move(hint)});
  }
  if (syntax.tag == "moduleRef" && node.attribute("key") && node.attribute("prefix")) {
    diagnostics.add({Code::ignored, node.location_of("prefix"), "'prefix' is ignored beside 'key'",
                     "it applies to an outside grammar, named by 'url'"});
  }
  if (node.attribute("include") && node.attribute("except")) {
    diagnostics.add({Code::ignored, node.location_of("except"),
                     "'except' is ignored beside 'include'", "keep one of the two"});
  }
}

/// Judges a child that is not one of the `allowed`. Prose and foreign markup may be there on
/// purpose.
bool is_likely_mistake(const xml::Node& child, const ElementSyntax& syntax,
                       const StringViews& allowed) {
  if (syntax.children == "%particles")
    return !child.is_in(ns::rng) && !child.is_in(ns::annotations);
  if (contains(allowed, child.local()) || child.local() == "include") return true;
  if (!child.is_in(ns::tei)) return false;
  const bool holds_prose = syntax.tag == "specGrp" || syntax.tag == "schemaSpec";
  return !holds_prose || syntax_of(child) != nullptr || closest_match(child.local(), allowed);
}

void report_child(const xml::Node& child, const ElementSyntax& syntax, const StringViews& allowed,
                  Diagnostics& diagnostics) {
  Hint hint = did_you_mean(child.local(), allowed,
                           allowed.empty() ? "" : "it holds " + quoted_list(allowed, "and"));
  if (child.local() == "attDef" || child.local() == "attRef") hint = "put it into an <attList>";
  if (child.local() == "include")
    hint = fmt::format("an include must be in the namespace {}", ns::xinclude);
  if (contains(allowed, child.local()))
    hint = fmt::format("it must be in the namespace {}", ns::tei);
  diagnostics.add(
      {Code::unknown_element, child.location(),
       fmt::format("<{}> has no place in <{}>; it is ignored", child.name->qualified, syntax.tag),
       std::move(hint)});
}

const char* hint_for_text_in(const xml::Node& parent) {
  if (parent.local() == "datatype") return R"(name a type as in <dataRef name="integer"/>)";
  if (parent.local() == "content")
    return R"(write <elementRef key="..."/> for an element, and <textNode/> for text)";
  return "put prose into <desc>, or into a comment";
}

void check_text(const xml::Node& node, Diagnostics& diagnostics) {
  for (const xml::Node& child : node.children()) {
    if (child.kind != xml::Node::Kind::text || trim(child.text).empty()) continue;
    const auto leading_space =
        static_cast<std::uint32_t>(trim(child.text).data() - child.text.data());
    diagnostics.add({Code::ignored,
                     {child.source, child.offset + leading_space},
                     fmt::format("text has no meaning in <{}>; it is ignored", node.local()),
                     hint_for_text_in(node)});
    return;
  }
}

/// Warns of a repeated child of which the readers take only the first.
void check_single(const xml::Node& child, Diagnostics& diagnostics) {
  const bool is_single =
      is_one_of("classes content datatype defaultVal constraint", child.local()) ||
      (child.local() == "valList" && child.parent->attribute("ident"));
  const xml::Node* first = child.parent->child(ns::tei, child.local());
  if (!is_single || first == &child) return;
  diagnostics.add({Code::ignored, child.location(),
                   fmt::format("a second <{}> is ignored", child.local()), "join the two",
                   first->location(), "the first is here"});
}

}  // namespace

void check_odd_syntax(const xml::Node& node, Diagnostics& diagnostics) {
  const ElementSyntax* syntax = syntax_of(node);
  if (syntax == nullptr || diagnostics.is_external(node.location())) return;
  check_attributes(node, *syntax, diagnostics);
  if (syntax->tag != "memberOf") check_text(node, diagnostics);
  const StringViews allowed = expand(syntax->children);
  for (const xml::Node& child : node.elements()) {
    if (child.is_in(ns::tei) && contains(allowed, child.local())) {
      check_single(child, diagnostics);
      if (child.local() != "specGrp") check_odd_syntax(child, diagnostics);
    } else if (is_likely_mistake(child, *syntax, allowed)) {
      report_child(child, *syntax, allowed, diagnostics);
    }
  }
}

}  // namespace oddsmith::read
