#include "manual/declarations.hpp"

#include <fmt/core.h>

#include "base/spelling.hpp"
#include "manual/alterations.hpp"
#include "manual/descriptions.hpp"
#include "manual/prose.hpp"

namespace oddsmith::manual {
namespace {

bool is_declaration(const xml::Node& node) {
  return node.is_in(ns::tei) &&
         has_word(
             "elementSpec classSpec macroSpec dataSpec moduleSpec constraintSpec specGrpRef "
             "moduleRef elementRef classRef macroRef dataRef",
             node.local());
}

Nodes described_attributes(Loom& loom, const xml::Node& request, const Entry& entry,
                           const Scope& scope) {
  Nodes fields;
  for (const auto name : words(request.token("atts"))) {
    const Attribute* attribute = loom.catalogue.attribute(*entry.spec, name);
    if (attribute != nullptr) {
      fields.push_back(loom.make.node(Kind::term, {loom.catalogue.link(*attribute)}));
      fields.push_back(
          loom.make.holder(Kind::definition, summary_of(loom, attribute->spec, scope)));
      continue;
    }
    Words names;
    if (entry.spec->attributes)
      for_each_attribute(*entry.spec->attributes,
                         [&](auto& each) { names.push_back(each.spec.ident); });
    loom.diagnostics.warning(
        {"dead-reference", request.value_position("atts", name),
         fmt::format("'{}' has no attribute '{}' to describe", entry.name, name),
         did_you_mean(name, names)});
  }
  return loom.make.unless_empty(Kind::fields, fields);
}

void add_description(Loom& loom, const xml::Node& request, const Scope& scope, Nodes& fields) {
  const Maker& make = loom.make;
  const std::string_view key = request.token("key");
  const Entry* entry = loom.catalogue.named(key);
  if (entry == nullptr) entry = loom.catalogue.module(key);
  if (entry == nullptr) {
    loom.diagnostics.warning({"dead-reference", request.value_position("key"),
                              fmt::format("the schema has no '{}' to describe", key),
                              loom.schema.hint_for(key, SpecKind::pattern)});
    if (!key.empty())
      append(fields,
             Nodes{make.node(Kind::term, {{.kind = Kind::name, .text = key}}), {Kind::definition}});
    return;
  }
  const Scope quoting{scope.language, entry->spec, true};
  Nodes about = summary_of(loom, *entry->spec, quoting);
  append(about, described_attributes(loom, request, *entry, quoting));
  append(fields,
         Nodes{make.node(Kind::term, {entry->mention()}), make.holder(Kind::definition, about)});
}

/// The description that a declaration has in itself, where it did not reach the schema.
Nodes own_description(Loom& loom, const xml::Node& node, const Scope& scope) {
  const xml::Node* description = node.child(ns::tei, "desc");
  return description == nullptr ? Nodes{} : convert(loom, *description, scope);
}

Nodes listed_names(const Loom& loom, std::string_view list) {
  Nodes names;
  for (const auto name : words(list)) {
    const Entry* entry = loom.catalogue.named(name);
    names.push_back(entry != nullptr ? entry->link() : Node{.kind = Kind::name, .text = name});
  }
  return loom.make.unless_empty(Kind::names, names);
}

struct Row {
  Nodes term;
  Nodes definition;
};

Row group_reference(Loom& loom, const xml::Node& node) {
  std::vector<Nodes> links;
  for (const auto target : words(node.token("target"))) {
    // The compiler has had its say about a group that is not there.
    const auto id = target.substr(target.find('#') + 1);
    if (loom.links.find(node, id) == nullptr || !target.starts_with('#')) {
      links.push_back({{.kind = Kind::name, .text = target}});
      continue;
    }
    const auto [wrapper, label] = loom.links.follow(node, "target", target);
    links.push_back(loom.make.wrap(wrapper, label));
  }
  return {{loom.make.say(phrase::includes)}, joined(links, ", ")};
}

Row selection(Loom& loom, const xml::Node& node, const Scope& scope) {
  const Maker& make = loom.make;
  const std::string_view key = node.token(node.attribute("key") ? "key" : "url");
  const bool is_module = node.local() == "moduleRef";
  const Entry* entry = is_module ? loom.catalogue.module(key) : loom.catalogue.named(key);
  Row row{{make.say(phrase::includes)},
          {entry != nullptr ? entry->mention()
                            : Node{.kind = Kind::name, .text = key.empty() ? "RELAX NG" : key}}};
  if (is_module && node.attribute("key")) row.term = {make.say(phrase::module)};
  if (entry != nullptr)
    row.definition = joined(
        {row.definition, summary_of(loom, *entry->spec, {scope.language, entry->spec, true})},
        " — ");
  if (!node.token("include").empty())
    row.definition.push_back(
        make.labelled(phrase::only, listed_names(loom, node.token("include"))));
  if (!node.token("except").empty())
    row.definition.push_back(
        make.labelled(phrase::without, listed_names(loom, node.token("except"))));
  return row;
}

Row spec(Loom& loom, const xml::Node& node, const Scope& scope) {
  const Maker& make = loom.make;
  const std::string_view ident = node.token("ident");
  const std::string key = std::string(node.token("prefix")).append(ident);
  const Entry* entry =
      node.local() == "moduleSpec" ? loom.catalogue.module(ident) : loom.catalogue.named(key);
  if (entry == nullptr) entry = loom.catalogue.named(ident);
  if (entry != nullptr && entry->spec->origin != &node && !contains(entry->spec->changes, &node))
    entry = nullptr;
  const Node name =
      entry != nullptr
          ? entry->mention()
          : Node{.kind = node.local() == "elementSpec" ? Kind::element : Kind::name, .text = ident};
  Row row{{name}};
  const Mode mode = value_of(modes, node.token("mode")).value_or(Mode::add);
  if (mode != Mode::add)
    row.definition = {make.say(mode == Mode::change    ? phrase::changed
                               : mode == Mode::replace ? phrase::replaced
                                                       : phrase::deleted,
                               Kind::badge),
                      {.text = " "}};
  if (node.local() == "constraintSpec")
    append(row.definition, Nodes{make.say(phrase::constraint, Kind::badge), {.text = " "}});
  const Scope quoting{scope.language, entry != nullptr ? entry->spec : nullptr, true};
  append(row.definition, entry != nullptr ? summary_of(loom, *entry->spec, quoting)
                                          : own_description(loom, node, quoting));
  if (entry != nullptr && &entry->spec->latest() == &node && original_of(loom, *entry) != nullptr)
    append(row.definition,
           in_language(loom, alterations_of(loom, *entry), make.language()(phrase::tag), scope));
  return row;
}

void add_row(Loom& loom, const xml::Node& node, const Scope& scope, Nodes& fields) {
  const auto [term, definition] = node.local() == "specGrpRef"     ? group_reference(loom, node)
                                  : node.local().ends_with("Spec") ? spec(loom, node, scope)
                                                                   : selection(loom, node, scope);
  append(fields, with_globals(loom, node, {loom.make.line(Kind::term, term)}, scope));
  fields.push_back(loom.make.holder(Kind::definition, definition));
}

Node title_of(Loom& loom, const xml::Node& group) {
  const Maker& make = loom.make;
  if (group.local() == "schemaSpec") {
    const bool is_compiled = &group == loom.schema.settings.origin;
    return make.line(Kind::caption,
                     {make.say(phrase::schema), make.say(phrase::colon),
                      make.leaf(Kind::name, group.token("ident"),
                                is_compiled ? loom.chapter(phrase::overview, "about") : nullptr)});
  }
  const std::string_view name = group.token(group.token("n").empty() ? "xml:id" : "n");
  return make.line(Kind::caption, {make.say(phrase::declarations),
                                   name.empty() ? Node{} : make.say(phrase::colon),
                                   {.text = name}});
}

}  // namespace

Nodes spec_list(Loom& loom, const xml::Node& element, const Scope& scope) {
  Nodes fields;
  if (element.local() == "specDesc") add_description(loom, element, scope, fields);
  for (const xml::Node& child : element.elements()) {
    if (child.is(ns::tei, "specDesc")) add_description(loom, child, scope, fields);
  }
  Nodes result = loom.make.unless_empty(Kind::fields, fields);
  append(result, content_without(loom, element, "specDesc", scope));
  return result;
}

Nodes spec_group(Loom& loom, const xml::Node& element, const Scope& scope) {
  const Maker& make = loom.make;
  Nodes content{title_of(loom, element)};
  const bool is_compiled = &element == loom.schema.settings.origin;
  if (is_compiled)
    append(content,
           summary_of(loom, loom.schema.settings, {.language = scope.language, .is_quoted = true}));
  Nodes fields;
  for (const xml::Node& child : element.children()) {
    if (is_declaration(child)) {
      add_row(loom, child, scope, fields);
    } else if (!is_compiled || !child.is_element() || !has_word("desc gloss", child.local())) {
      const Nodes prose = make.blocks(convert(loom, child, scope));
      if (prose.empty()) continue;
      append(content, make.unless_empty(Kind::fields, std::exchange(fields, {})));
      append(content, prose);
    }
  }
  append(content, make.unless_empty(Kind::fields, fields));
  return {make.holder(Kind::box, content)};
}

Nodes declaration(Loom& loom, const xml::Node& element, const Scope& scope) {
  Nodes fields;
  Scope anchorless = scope;
  anchorless.is_quoted = true;
  add_row(loom, element, anchorless, fields);
  return {loom.make.node(Kind::fields, fields)};
}

}  // namespace oddsmith::manual
