#include "read/declaration.hpp"

#include "xml/namespaces.hpp"

namespace oddsmith::read {
namespace {

using namespace std::string_view_literals;

constexpr std::array translated{"desc"sv, "gloss"sv, "exemplum"sv, "remarks"sv, "valDesc"sv};
constexpr std::array untranslated{"altIdent"sv, "equiv"sv,    "listRef"sv,       "idno"sv,
                                  "model"sv,    "modelGrp"sv, "modelSequence"sv, "paramList"sv};

}  // namespace

Declaration read_declaration(const Context& context, const xml::Node& node) {
  Declaration result{.ident = node.token("ident"),
                     .mode = context.keyword(node, "mode", modes).value_or(Mode::add),
                     .origin = &node};
  for (const xml::Node& child : node.elements()) {
    if (!child.is_in(ns::tei)) continue;
    if (contains(translated, child.local())) {
      const std::string_view language = trim(child.inherited("xml:lang").value_or(""));
      result.prose.push_back({&child, language.empty() ? context.language : language});
    } else if (contains(untranslated, child.local())) {
      // An altIdent renames in every language, unless it names one itself.
      result.prose.push_back({&child, child.local() == "altIdent" ? child.token("xml:lang") : ""});
    }
  }
  return result;
}

ValueList read_value_list(const Context& context, const xml::Node& node) {
  ValueList list{.mode = context.keyword(node, "mode", modes).value_or(Mode::add),
                 .openness = context.keyword(node, "type", opennesses),
                 .origin = &node};
  for (const xml::Node& child : node.elements()) {
    if (!child.is(ns::tei, "valItem")) continue;
    // The empty string is a value like any other.
    if (child.attribute("ident") || !context.required(child, "ident").empty()) {
      list.items.push_back({read_declaration(context, child)});
    }
  }
  return list;
}

}  // namespace oddsmith::read
