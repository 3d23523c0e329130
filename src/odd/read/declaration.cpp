#include "odd/read/declaration.hpp"

#include "core/xml/namespaces.hpp"

namespace oddsmith::read {
namespace {

using namespace std::string_view_literals;

constexpr std::array translated{"desc"sv, "gloss"sv, "exemplum"sv, "remarks"sv, "valDesc"sv};
constexpr std::array untranslated{"altIdent"sv, "equiv"sv,    "listRef"sv,       "idno"sv,
                                  "model"sv,    "modelGrp"sv, "modelSequence"sv, "paramList"sv};

/// Tells whether the declaration that holds a node is a change.
bool is_in_change(const xml::Node& node) {
  const xml::Node* parent = node.parent;
  while (parent != nullptr && !parent->attribute("ident")) parent = parent->parent;
  return parent != nullptr && parent->trimmed_attribute("mode") == "change";
}

}  // namespace

Declaration read_declaration(const ReadContext& context, const xml::Node& node) {
  Declaration result{.ident = node.trimmed_attribute("ident"),
                     .mode = context.keyword(node, "mode", modes).value_or(Mode::add),
                     .origin = &node};
  for (const xml::Node& child : node.elements()) {
    if (!child.is_in(ns::tei)) continue;
    if (contains(translated, child.local())) {
      const std::string_view language = trim(child.inherited("xml:lang").value_or(""));
      result.prose.push_back({&child, language.empty() ? context.language : language});
    } else if (contains(untranslated, child.local())) {
      // An altIdent renames in every language, unless it names one itself.
      result.prose.push_back(
          {&child, child.local() == "altIdent" ? child.trimmed_attribute("xml:lang") : ""});
    }
  }
  return result;
}

ValueList read_value_list(const ReadContext& context, const xml::Node& node) {
  ValueList list{.mode = context.keyword(node, "mode", modes).value_or(Mode::add),
                 .list_type = context.keyword(node, "type", val_list_types),
                 .origin = &node};
  for (const xml::Node& child : node.elements()) {
    if (!child.is(ns::tei, "valItem")) continue;
    // The empty string is a value like any other.
    if (child.attribute("ident") || !context.subject(child, "ident").empty()) {
      list.items.push_back({read_declaration(context, child)});
    }
  }
  const auto alters = [](const ValueItem& item) {
    return item.mode == Mode::remove || item.mode == Mode::change;
  };
  if (!node.attribute("mode") && is_in_change(node) &&
      std::any_of(list.items.begin(), list.items.end(), alters)) {
    list.mode = Mode::change;
    context.diagnostics.add({Code::read_as, node.location(),
                             "this list changes or deletes values, so it is read as a change, "
                             "and the other values stay",
                             R"(add mode="change")"});
  }
  return list;
}

}  // namespace oddsmith::read
