#include "compile/advise.hpp"

#include <fmt/core.h>

#include "base/spelling.hpp"
#include "read/spec.hpp"

namespace oddsmith::compile {
namespace {

void check_default(const AttributeSpec& attribute, const Words& values, Diagnostics& diagnostics) {
  if (attribute.default_value == nullptr) return;
  const std::string text = normalize_space(attribute.default_value->string_value());
  const Words used = attribute.takes_list() ? words(text) : Words{text};
  if (text.empty() ||
      std::all_of(used.begin(), used.end(), [&](auto word) { return contains(values, word); }))
    return;
  const Position own = attribute.default_value->position();
  diagnostics.warning(
      {"impossible-value", diagnostics.is_muted(own) ? attribute.position() : own,
       fmt::format("the default of '{}' is '{}', which its closed list does not have",
                   attribute.ident, text),
       did_you_mean(text, values, "give it a <defaultVal> from the list")});
}

void check_list(const AttributeSpec& attribute, const ValueList& list, Diagnostics& diagnostics) {
  Words values;
  for (const auto& item : list.items) {
    values.push_back(item.ident);
    if (!attribute.takes_list() || words(item.ident).size() < 2) continue;
    diagnostics.warning(
        {"impossible-value", item.position(),
         fmt::format("'{}' takes a list of words, so the value '{}' can never match",
                     attribute.ident, item.ident),
         "join its words with a hyphen, or give the attribute a <datatype> with maxOccurs=\"1\""});
  }
  if (list.openness != Openness::closed) return;
  if (!values.empty()) return check_default(attribute, values, diagnostics);
  diagnostics.warning({"empty-list", attribute.position(),
                       fmt::format("the closed list of '{}' has no values, so it restricts nothing",
                                   attribute.ident),
                       "list some, or delete the attribute"});
}

void check_content(const Spec& spec, Diagnostics& diagnostics) {
  for_each_pattern(*spec.content, [&](const Pattern& pattern) {
    const auto* list = pattern.as<ValueList>();
    const auto is_deleted = [](const ValueItem& item) { return item.mode == Mode::remove; };
    if (list == nullptr || !std::all_of(list->items.begin(), list->items.end(), is_deleted)) return;
    diagnostics.warning(
        {"empty-list",
         diagnostics.is_muted(pattern.position()) ? spec.position() : pattern.position(),
         fmt::format("the list in '{}' has no values, so it matches nothing", spec.ident),
         "list some, or remove the list"});
  });
}

}  // namespace

void check_values(const Draft& draft, Diagnostics& diagnostics) {
  for (const auto& spec : draft.specs) {
    if (diagnostics.is_muted(spec.latest().position())) continue;
    if (spec.values && spec.values->openness == Openness::closed && spec.values->items.empty()) {
      diagnostics.warning(
          {"empty-list", spec.values->origin->position(),
           fmt::format("the closed list of '{}' has no values, so it restricts nothing",
                       spec.ident),
           "list some, or remove the list"});
    }
    if (spec.content) check_content(spec, diagnostics);
    if (!spec.attributes) continue;
    for_each_attribute(*spec.attributes, [&](const Attribute& each) {
      if (each.settled_in == spec.key && each.spec.values)
        check_list(each.spec, *each.spec.values, diagnostics);
    });
  }
}

void check_strays(const Draft& draft, Diagnostics& diagnostics) {
  xml::walk(draft.settings.origin->document(), [&](const xml::Node& node) {
    if (!read::is_spec(node))
      return node.is_in(ns::tei) && node.local() != "schemaSpec" && node.local() != "specGrp";
    // One that belongs to a module, or can be pointed at, may be there for other schemas.
    const bool is_offered =
        node.attribute("xml:id") || (node.attribute("mode").value_or("add") == "add" &&
                                     (node.attribute("module") || node.local() == "moduleSpec"));
    if (!is_offered) {
      diagnostics.warning(
          {"ignored", node.position(),
           fmt::format("this <{}> is outside the schemaSpec; it is ignored", node.local()),
           "move it there, or into a specGrp that the schemaSpec refers to"});
    }
    return false;
  });
}

}  // namespace oddsmith::compile
