#include "manual/prose.hpp"

#include "manual/bibliography.hpp"
#include "manual/blocks.hpp"
#include "manual/declarations.hpp"
#include "manual/indexes.hpp"
#include "manual/mentions.hpp"

namespace oddsmith::manual {
namespace {

constexpr std::string_view svg_namespace = "http://www.w3.org/2000/svg";

constexpr Keywords<Kind, 22> renditions{{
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

/// The looks that rend, rendition and style ask for.
std::vector<Kind> renditions_of(const xml::Node& element) {
  std::vector<Kind> kinds;
  for (const auto& [name, value] : element.attributes) {
    if (!has_word("rend rendition style", name->qualified)) continue;
    std::string spaced(value);
    std::replace_if(
        spaced.begin(), spaced.end(), [](char c) { return contains(std::string_view("#:;()"), c); },
        ' ');
    for (const auto word : words(spaced)) {
      const auto kind = value_of(renditions, word);
      if (kind && !contains(kinds, *kind)) kinds.push_back(*kind);
    }
  }
  return kinds;
}

Node running_text(const Maker& make, std::string_view text) {
  if (trim(text).empty()) return {.text = " "};
  if (text.find_first_of("\n\t\r") == std::string_view::npos &&
      text.find("  ") == std::string_view::npos)
    return {.text = text};
  return make.text((is_space(text.front()) ? " " : "") + normalize_space(text) +
                   (is_space(text.back()) ? " " : ""));
}

template <Kind kind>
Nodes styled(Loom& loom, const xml::Node& element, const Scope& scope) {
  return loom.make.wrap({kind}, content_of(loom, element, scope));
}

Nodes paragraphs(Loom& loom, const xml::Node& element, const Scope& scope) {
  return loom.make.blocks(content_of(loom, element, scope));
}

/// A heading of something that has no place in the contents.
Nodes minor_heading(Loom& loom, const xml::Node& element, const Scope& scope) {
  return loom.make.blocks(styled<Kind::strong>(loom, element, scope));
}

Nodes highlighted(Loom& loom, const xml::Node& element, const Scope& scope) {
  return renditions_of(element).empty() ? styled<Kind::emphasis>(loom, element, scope)
                                        : content_of(loom, element, scope);
}

Nodes quoted(Loom& loom, const xml::Node& element, const Scope& scope) {
  const bool is_displayed = element.token("rend").find("display") != std::string_view::npos ||
                            element.token("rendition").ends_with("display") ||
                            is_section(*element.parent);
  Scope inner = scope;
  inner.is_in_quotes = !is_displayed && !scope.is_in_quotes;
  const Nodes content = content_of(loom, element, inner);
  if (is_displayed ||
      std::any_of(content.begin(), content.end(), [](auto& each) { return each.is_block(); }))
    return loom.make.unless_empty(Kind::quotation, loom.make.blocks(content));
  return in_quotes(loom.make.inlines(content), loom, scope);
}

Nodes citation(Loom& loom, const xml::Node& element, const Scope& scope) {
  return element.token("rend") == "display" && element.child(ns::tei, "quote") == nullptr
             ? Nodes{loom.make.holder(Kind::quotation, content_of(loom, element, scope))}
             : content_of(loom, element, scope);
}

Nodes title(Loom& loom, const xml::Node& element, const Scope& scope) {
  const bool is_article = element.token("level") == "a" || element.parent->is(ns::tei, "analytic");
  if (is_article)
    return in_quotes(loom.make.inlines(content_of(loom, element, scope)), loom, scope);
  const bool is_own =
      element.parent->is(ns::tei, "title") || element.parent->is(ns::tei, "titlePart");
  return is_own ? content_of(loom, element, scope) : styled<Kind::emphasis>(loom, element, scope);
}

/// The first reading, and the others in parentheses.
Nodes choice(Loom& loom, const xml::Node& element, const Scope& scope) {
  if (has_own_text(element)) return content_of(loom, element, scope);
  Nodes result;
  for (const xml::Node& reading : element.elements()) {
    const bool is_first = result.empty();
    if (!is_first) result.push_back({.text = " ("});
    append(result, convert(loom, reading, scope));
    if (!is_first) result.push_back({.text = ")"});
  }
  return result;
}

/// A date or a range of pages may be given in attributes alone.
Nodes measure(Loom& loom, const xml::Node& element, const Scope& scope) {
  if (element.first_child != nullptr) return content_of(loom, element, scope);
  const auto first = [&](std::string_view a, std::string_view b) {
    return element.token(element.attribute(a) ? a : b);
  };
  const std::string_view from = first("from", "notBefore");
  const std::string_view to = first("to", "notAfter");
  if (from == to) return {{.text = from.empty() ? element.token("when") : from}};
  return {{.text = from}, {.text = "–"}, {.text = to}};
}

Nodes line_break(Loom& loom, const xml::Node& element, const Scope& scope) {
  return joined({{{Kind::line_break}}, content_of(loom, element, scope)}, "");
}

/// Its parts need not have space between them.
Nodes personal_name(Loom& loom, const xml::Node& element, const Scope& scope) {
  if (has_own_text(element)) return content_of(loom, element, scope);
  std::vector<Nodes> parts;
  for (const xml::Node& part : element.elements()) {
    const bool is_inverted = parts.size() == 1 && part.local() == "forename" &&
                             (*element.elements().begin()).local() == "surname";
    if (is_inverted) parts.back().push_back({.text = ","});
    parts.push_back(loom.make.inlines(convert(loom, part, scope)));
  }
  return joined(parts, " ");
}

Nodes nothing(Loom& /*loom*/, const xml::Node& /*element*/, const Scope& /*scope*/) { return {}; }

using Rule = Nodes (*)(Loom&, const xml::Node&, const Scope&);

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
      for (const auto name : words(names)) table.emplace(name, rule);
    }
    return table;
  }();
  if (element.is(ns::examples, "egXML")) return example;
  if (element.is(svg_namespace, "svg")) return graphic;
  const auto found = element.is_in(ns::tei) ? rules.find(element.local()) : rules.end();
  return found == rules.end() ? content_of : found->second;
}

}  // namespace

Nodes convert(Loom& loom, const xml::Node& node, const Scope& scope) {
  if (node.kind == xml::Node::Kind::text) return {running_text(loom.make, node.text)};
  if (!node.is_element()) return {};
  if (node.attributes.empty()) return rule_for(node)(loom, node, scope);
  Scope inner = scope;
  if (is_language_tag(node.token("xml:lang"))) inner.language = node.token("xml:lang");
  Nodes nodes = rule_for(node)(loom, node, inner);
  if (!node.is_in(ns::examples)) {
    for (const Kind kind : renditions_of(node)) nodes = loom.make.wrap({kind}, nodes);
  }
  return with_globals(loom, node, std::move(nodes), scope);
}

Nodes content_of(Loom& loom, const xml::Node& parent, const Scope& scope) {
  return content_without(loom, parent, "", scope);
}

Nodes content_without(Loom& loom, const xml::Node& parent, std::string_view names,
                      const Scope& scope) {
  Nodes result;
  for (const xml::Node& child : parent.children()) {
    if (!child.is_in(ns::tei) || !has_word(names, child.local()))
      append(result, convert(loom, child, scope));
  }
  return result;
}

Nodes heads_of(Loom& loom, const xml::Node& parent, const Scope& scope) {
  std::vector<Nodes> heads;
  for (const xml::Node& child : parent.elements()) {
    if (child.is(ns::tei, "head"))
      heads.push_back(
          with_globals(loom, child, loom.make.inlines(content_of(loom, child, scope)), scope));
  }
  return joined(heads, " — ");
}

Nodes with_globals(Loom& loom, const xml::Node& element, Nodes nodes, const Scope& scope) {
  nodes = in_language(loom, std::move(nodes), element.token("xml:lang"), scope);
  if (scope.is_quoted || !element.attribute("xml:id") || &element.document() != &loom.document)
    return nodes;
  Anchor* anchor = loom.anchors.claim(element);
  if (anchor == nullptr) return nodes;
  if (!nodes.empty() && nodes.front().is_block() && nodes.front().anchor == nullptr) {
    nodes.front().anchor = anchor;
  } else {
    nodes.insert(nodes.begin(), {.kind = Kind::mark, .anchor = anchor});
  }
  return nodes;
}

Nodes in_language(Loom& loom, Nodes nodes, std::string_view language, const Scope& scope) {
  const std::string_view around =
      scope.language.empty() ? loom.make.language()(phrase::tag) : scope.language;
  if (same_language(language, around) || !is_language_tag(language)) return nodes;
  Nodes result;
  Nodes run;
  const auto end_run = [&] {
    append(result, loom.make.wrap({.kind = Kind::span, .language = language}, run));
    run.clear();
  };
  for (Node& node : nodes) {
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

Nodes in_quotes(const Nodes& nodes, const Loom& loom, const Scope& scope) {
  const Language language =
      scope.language.empty() ? loom.make.language() : choose_language({scope.language});
  Nodes result{
      {.text = language(scope.is_in_quotes ? phrase::open_inner_quote : phrase::open_quote)}};
  append(result, nodes);
  result.push_back(
      {.text = language(scope.is_in_quotes ? phrase::close_inner_quote : phrase::close_quote)});
  return result;
}

bool has_own_text(const xml::Node& element) {
  for (const xml::Node& child : element.children()) {
    if (child.kind == xml::Node::Kind::text && !trim(child.text).empty()) return true;
  }
  return false;
}

}  // namespace oddsmith::manual
