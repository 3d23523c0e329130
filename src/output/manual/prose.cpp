#include "output/manual/prose.hpp"

#include "output/manual/bibliography.hpp"
#include "output/manual/blocks.hpp"
#include "output/manual/declarations.hpp"
#include "output/manual/direction.hpp"
#include "output/manual/examples.hpp"
#include "output/manual/indexes.hpp"
#include "output/manual/inline_references.hpp"
#include "output/manual/labels.hpp"
#include "output/manual/quotations.hpp"

namespace oddsmith::manual {
namespace {

constexpr std::string_view svg_namespace = "http://www.w3.org/2000/svg";

constexpr StringTable<Kind, 22> renditions{{
    {"italic", Kind::emphasis},      {"italics", Kind::emphasis},
    {"it", Kind::emphasis},          {"i", Kind::emphasis},
    {"bold", Kind::strong},          {"b", Kind::strong},
    {"underline", Kind::underline},  {"ul", Kind::underline},
    {"u", Kind::underline},          {"strikethrough", Kind::strike},
    {"strike", Kind::strike},        {"line-through", Kind::strike},
    {"smallcaps", Kind::small_caps}, {"small-caps", Kind::small_caps},
    {"sc", Kind::small_caps},        {"superscript", Kind::superscript},
    {"sup", Kind::superscript},      {"subscript", Kind::subscript},
    {"sub", Kind::subscript},        {"code", Kind::code},
    {"typewriter", Kind::code},      {"monospace", Kind::code},
}};

/// Returns the styles that rend, rendition and style ask for.
std::vector<Kind> renditions_of(const xml::Node& element) {
  std::vector<Kind> kinds;
  for (const auto& [name, value] : element.attributes) {
    if (!is_one_of("rend rendition style", name->qualified)) continue;
    std::string spaced(value);
    std::replace_if(
        spaced.begin(), spaced.end(), [](char c) { return contains(std::string_view("#:;()"), c); },
        ' ');
    for (const auto word : split_whitespace(spaced)) {
      const auto kind = lookup(renditions, word);
      if (kind && !contains(kinds, *kind)) kinds.push_back(*kind);
    }
  }
  return kinds;
}

ManualNode running_text(const NodeBuilder& build, std::string_view text) {
  if (trim(text).empty()) return {.text = " "};
  if (text.find_first_of("\n\t\r") == std::string_view::npos &&
      text.find("  ") == std::string_view::npos)
    return {.text = text};
  return build.text((is_space(text.front()) ? " " : "") + normalize_space(text) +
                    (is_space(text.back()) ? " " : ""));
}

template <Kind kind>
ManualNodes styled(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  return context.build.wrap({kind}, content_of(context, element, scope));
}

ManualNodes paragraphs(ManualContext& context, const xml::Node& element,
                       const ProseContext& scope) {
  return context.build.blocks(content_of(context, element, scope));
}

/// Converts a heading of something that has no place in the contents.
ManualNodes minor_heading(ManualContext& context, const xml::Node& element,
                          const ProseContext& scope) {
  return context.build.blocks(styled<Kind::strong>(context, element, scope));
}

ManualNodes highlighted(ManualContext& context, const xml::Node& element,
                        const ProseContext& scope) {
  return renditions_of(element).empty() ? styled<Kind::emphasis>(context, element, scope)
                                        : content_of(context, element, scope);
}

ManualNodes title(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  const bool is_article =
      element.trimmed_attribute("level") == "a" || element.parent->is(ns::tei, "analytic");
  if (is_article)
    return in_quotes(context.build.inlines(content_of(context, element, scope)), context, scope);
  const bool is_own =
      element.parent->is(ns::tei, "title") || element.parent->is(ns::tei, "titlePart");
  return is_own ? content_of(context, element, scope)
                : styled<Kind::emphasis>(context, element, scope);
}

/// Shows the first reading, and the others in parentheses.
ManualNodes choice(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  if (has_own_text(element)) return content_of(context, element, scope);
  ManualNodes result;
  for (const xml::Node& reading : element.elements()) {
    const bool is_first = result.empty();
    if (!is_first) result.push_back({.text = " ("});
    append(result, convert(context, reading, scope));
    if (!is_first) result.push_back({.text = ")"});
  }
  return result;
}

/// A date or a range of pages may be given in attributes alone.
ManualNodes measure(ManualContext& context, const xml::Node& element, const ProseContext& scope) {
  if (element.first_child != nullptr) return content_of(context, element, scope);
  return {context.build.text(range_in_attributes(element))};
}

ManualNodes line_break(ManualContext& context, const xml::Node& element,
                       const ProseContext& scope) {
  return joined({{{Kind::line_break}}, content_of(context, element, scope)}, "");
}

/// Its parts need not have space between them.
ManualNodes personal_name(ManualContext& context, const xml::Node& element,
                          const ProseContext& scope) {
  if (has_own_text(element)) return content_of(context, element, scope);
  std::vector<ManualNodes> parts{name_in(context, element, scope)};
  for (const xml::Node& part : element.elements()) {
    if (is_one_of(personal_details, part.local()))
      parts.push_back(context.build.inlines(convert(context, part, scope)));
  }
  return joined(parts, ", ");
}

ManualNodes nothing(ManualContext& /*context*/, const xml::Node& /*element*/,
                    const ProseContext& /*scope*/) {
  return {};
}

using Rule = ManualNodes (*)(ManualContext&, const xml::Node&, const ProseContext&);

Rule rule_for(const xml::Node& element) {
  static const auto rules = [] {
    std::unordered_map<std::string_view, Rule> table;
    for (const auto& [names, rule] : std::initializer_list<std::pair<std::string_view, Rule>>{
             {"p ab l sp argument epigraph opener closer byline dateline salute signed trailer "
              "postscript docAuthor docDate docEdition docImprint titlePart imprimatur addrLine "
              "licence remarks exemplum floatingText",
              paragraphs},
             {"div div1 div2 div3 div4 div5 div6 div7", division},
             {"head speaker", minor_heading},
             {"list listBibl listRef", list},
             {"lg", verse},
             {"table", table_of},
             {"figure", figure},
             {"graphic", graphic},
             {"eg egXML", example},
             {"note", note},
             {"bibl biblStruct biblFull", bibliographic_entry},
             {"emph foreign mentioned term distinct stage", styled<Kind::emphasis>},
             {"label", styled<Kind::strong>},
             {"del", styled<Kind::strike>},
             {"code formula", styled<Kind::code>},
             {"hi", highlighted},
             {"q quote said soCalled", quoted},
             {"cit", citation},
             {"supplied", supplied},
             {"unclear", unclear},
             {"gap", gap},
             {"title", title},
             {"choice", choice},
             {"date biblScope citedRange", measure},
             {"persName name author editor", personal_name},
             {"lb", line_break},
             {"gi", element_mention},
             {"att", attribute_mention},
             {"ident", name_mention},
             {"val", value_mention},
             {"tag", tag_mention},
             {"ptr ref", pointer},
             {"specList specDesc", spec_list},
             {"schemaSpec specGrp", spec_group},
             {"elementSpec classSpec macroSpec dataSpec moduleSpec constraintSpec specGrpRef "
              "moduleRef elementRef classRef macroRef dataRef",
              declaration},
             {"divGen", generated_division},
             {"teiHeader index constraintDecl outputRendition", nothing}}) {
      for (const auto name : split_whitespace(names)) table.emplace(name, rule);
    }
    return table;
  }();
  if (element.is(ns::examples, "egXML")) return example;
  if (element.is(svg_namespace, "svg")) return graphic;
  const auto found = element.is_in(ns::tei) ? rules.find(element.local()) : rules.end();
  return found == rules.end() ? content_of : found->second;
}

}  // namespace

ManualNodes convert(ManualContext& context, const xml::Node& node, const ProseContext& scope) {
  if (node.kind == xml::Node::Kind::text) {
    if (has_right_to_left_letters(node.text)) context.has_right_to_left_text = true;
    return {running_text(context.build, node.text)};
  }
  if (!node.is_element()) return {};
  if (node.attributes.empty()) return rule_for(node)(context, node, scope);
  ProseContext inner = scope;
  if (is_language_tag(node.trimmed_attribute("xml:lang")))
    inner.language = node.trimmed_attribute("xml:lang");
  ManualNodes nodes = rule_for(node)(context, node, inner);
  if (!node.is_in(ns::examples)) {
    for (const Kind kind : renditions_of(node)) nodes = context.build.wrap({kind}, nodes);
  }
  return with_globals(context, node, std::move(nodes), scope);
}

ManualNodes content_of(ManualContext& context, const xml::Node& parent, const ProseContext& scope) {
  return content_without(context, parent, "", scope);
}

ManualNodes content_without(ManualContext& context, const xml::Node& parent, std::string_view names,
                            const ProseContext& scope) {
  ManualNodes result;
  for (const xml::Node& child : parent.children()) {
    if (!child.is_in(ns::tei) || !is_one_of(names, child.local()))
      append(result, convert(context, child, scope));
  }
  return result;
}

ManualNodes heads_of(ManualContext& context, const xml::Node& parent, const ProseContext& scope) {
  std::vector<ManualNodes> heads;
  for (const xml::Node& child : parent.elements()) {
    if (child.is(ns::tei, "head"))
      heads.push_back(with_globals(
          context, child, context.build.inlines(content_of(context, child, scope)), scope));
  }
  return joined(heads, " — ");
}

ManualNodes with_globals(ManualContext& context, const xml::Node& element, ManualNodes nodes,
                         const ProseContext& scope) {
  nodes = in_language(context, std::move(nodes), element.trimmed_attribute("xml:lang"), scope);
  if (scope.is_quoted || !element.attribute("xml:id") || &element.document() != &context.document)
    return nodes;
  Anchor* anchor = context.anchors.claim(element);
  if (anchor == nullptr) return nodes;
  if (!nodes.empty() && nodes.front().is_block() && nodes.front().anchor == nullptr) {
    nodes.front().anchor = anchor;
  } else {
    nodes.insert(nodes.begin(), {.kind = Kind::bookmark, .anchor = anchor});
  }
  return nodes;
}

ManualNodes in_language(ManualContext& context, ManualNodes nodes, std::string_view language,
                        const ProseContext& scope) {
  const std::string_view around =
      scope.language.empty() ? context.build.language()(&Phrases::tag) : scope.language;
  if (same_language(language, around) || !is_language_tag(language)) return nodes;
  ManualNodes result;
  ManualNodes run;
  const auto end_run = [&] {
    append(result, context.build.wrap({.kind = Kind::span, .language = language}, run));
    run.clear();
  };
  for (ManualNode& node : nodes) {
    if (!node.is_block()) {
      run.push_back(node);
      continue;
    }
    end_run();
    if (node.language.empty()) node.language = language;
    result.push_back(node);
  }
  end_run();
  return result;
}

ManualNodes in_quotes(const ManualNodes& nodes, const ManualContext& context,
                      const ProseContext& scope) {
  const Language language =
      scope.language.empty() ? context.build.language() : choose_language({scope.language});
  ManualNodes result{
      {.text = language(scope.is_in_quotes ? &Phrases::open_inner_quote : &Phrases::open_quote)}};
  append(result, nodes);
  result.push_back(
      {.text = language(scope.is_in_quotes ? &Phrases::close_inner_quote : &Phrases::close_quote)});
  return result;
}

ManualNodes name_in(ManualContext& context, const xml::Node& person, const ProseContext& scope) {
  if (has_own_text(person))
    return context.build.inlines(content_without(context, person, personal_details, scope));
  std::vector<ManualNodes> parts;
  for (const xml::Node& part : person.elements()) {
    if (is_one_of(personal_details, part.local())) continue;
    const bool is_inverted = parts.size() == 1 && part.local() == "forename" &&
                             (*person.elements().begin()).local() == "surname";
    if (is_inverted) parts.back().push_back({.text = ","});
    parts.push_back(context.build.inlines(convert(context, part, scope)));
  }
  return joined(parts, " ");
}

bool has_own_text(const xml::Node& element) {
  for (const xml::Node& child : element.children()) {
    if (child.kind == xml::Node::Kind::text && !trim(child.text).empty()) return true;
  }
  return false;
}

}  // namespace oddsmith::manual
