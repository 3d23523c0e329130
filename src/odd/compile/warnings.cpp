#include "odd/compile/warnings.hpp"

#include <fmt/core.h>

#include "core/diagnostics/suggestions.hpp"
#include "odd/read/spec.hpp"

namespace oddsmith::compile {
namespace {

void check_default(const AttributeSpec& attribute, const StringViews& values,
                   Diagnostics& diagnostics) {
  if (attribute.default_value == nullptr) return;
  const std::string text = normalize_space(attribute.default_value->string_value());
  const StringViews used = attribute.takes_list() ? split_whitespace(text) : StringViews{text};
  if (text.empty() ||
      std::all_of(used.begin(), used.end(), [&](auto word) { return contains(values, word); }))
    return;
  const SourceLocation own = attribute.default_value->location();
  diagnostics.add({Code::impossible_value,
                   diagnostics.is_external(own) ? attribute.location() : own,
                   fmt::format("the default of '{}' is '{}', which its closed list does not have",
                               attribute.ident, text),
                   did_you_mean(text, values, "give it a <defaultVal> from the list")});
}

void check_list(const AttributeSpec& attribute, const ValueList& list, Diagnostics& diagnostics) {
  StringViews values;
  for (const auto& item : list.items) {
    values.push_back(item.ident);
    if (!attribute.takes_list() || split_whitespace(item.ident).size() < 2) continue;
    diagnostics.add(
        {Code::impossible_value, item.location(),
         fmt::format("'{}' takes a list of words, so the value '{}' can never match",
                     attribute.ident, item.ident),
         "join its words with a hyphen, or give the attribute a <datatype> with maxOccurs=\"1\""});
  }
  if (list.list_type != ValListType::closed) return;
  if (!values.empty()) {
    check_default(attribute, values, diagnostics);
    return;
  }
  diagnostics.add({Code::empty_list, attribute.location(),
                   fmt::format("the closed list of '{}' has no values, so it restricts nothing",
                               attribute.ident),
                   "list some, or delete the attribute"});
}

void check_content(const Spec& spec, Diagnostics& diagnostics) {
  for_each_pattern(*spec.content, [&](const Pattern& pattern) {
    const auto* list = pattern.as<ValueList>();
    const auto is_deleted = [](const ValueItem& item) { return item.mode == Mode::remove; };
    if (list == nullptr || !std::all_of(list->items.begin(), list->items.end(), is_deleted)) return;
    diagnostics.add(
        {Code::empty_list,
         diagnostics.is_external(pattern.location()) ? spec.location() : pattern.location(),
         fmt::format("the list in '{}' has no values, so it matches nothing", spec.ident),
         "list some, or remove the list"});
  });
}

}  // namespace

void check_values(const WorkingSchema& working, Diagnostics& diagnostics) {
  for (const auto& spec : working.specs) {
    if (diagnostics.is_external(spec.latest().location())) continue;
    if (spec.values && spec.values->list_type == ValListType::closed &&
        spec.values->items.empty()) {
      diagnostics.add({Code::empty_list, spec.values->origin->location(),
                       fmt::format("the closed list of '{}' has no values, so it restricts nothing",
                                   spec.ident),
                       "list some, or remove the list"});
    }
    if (spec.content) check_content(spec, diagnostics);
    if (!spec.attributes) continue;
    for_each_attribute(*spec.attributes, [&](const ResolvedAttribute& each) {
      if (each.last_overridden_in == spec.key && each.spec.values)
        check_list(each.spec, *each.spec.values, diagnostics);
    });
  }
}

void check_unreferenced_specs(const WorkingSchema& working, Diagnostics& diagnostics) {
  xml::walk(working.settings.origin->document(), [&](const xml::Node& node) {
    if (!read::is_spec(node))
      return node.is_in(ns::tei) && node.local() != "schemaSpec" && node.local() != "specGrp";
    // One that belongs to a module, or can be pointed at, may be there for other schemas.
    const bool is_offered =
        node.attribute("xml:id") || (node.attribute("mode").value_or("add") == "add" &&
                                     (node.attribute("module") || node.local() == "moduleSpec"));
    if (!is_offered) {
      diagnostics.add(
          {Code::ignored, node.location(),
           fmt::format("this <{}> is outside the schemaSpec; it is ignored", node.local()),
           "move it there, or into a specGrp that the schemaSpec refers to"});
    }
    return false;
  });
}

}  // namespace oddsmith::compile
