#include <fmt/core.h>

#include "legacy/p5/conversion_context.hpp"

namespace oddsmith::p5 {
namespace {

/// SGML takes names, and values from a list, in any case.
void respell(Attribute& attribute) {
  if (attribute.declared == nullptr) attribute.name = ascii_lower(attribute.name);
  if (iequals(attribute.name, "TEIform")) attribute.name = "TEIform";
  if (attribute.declared == nullptr) return;
  for (const std::string& value : attribute.declared->values) {
    if (iequals(value, attribute.value)) attribute.value = value;
  }
}

void add_defaults(Node& element, const ProjectDtd& dtd) {
  for (const dtd::AttributeDef& each : element.declared->attributes) {
    if (each.default_value.empty() || iequals(each.name, "TEIform") ||
        each.name.starts_with("xmlns") ||
        (contains(each.name, ':') && !each.name.starts_with("xml:")))
      continue;
    Attribute implied{
        .name = each.name.starts_with("xml:") ? each.name : dtd.xml_name_of(each.name),
        .value = each.default_value,
        .declared = &each};
    if (implied.is_default() && element.find(implied.name) == nullptr)
      element.attributes.push_back(std::move(implied));
  }
}

/// Where no DTD says so, these names have the meaning that P4 and TEI Lite give them.
Attribute::Form form_of(const Attribute& attribute) {
  if (attribute.is_declared_as("ENTITY ENTITIES") ||
      (attribute.declared == nullptr && is_one_of("entity doc fsd wsd", attribute.name)))
    return Attribute::Form::entity;
  return attribute.name == "url" ? Attribute::Form::address : Attribute::Form::other;
}

class ElementRenamer {
 public:
  explicit ElementRenamer(const ConversionContext& context) : context_(context) {}

  void rename_children(Node& parent) {
    for (Node& child : parent.children) {
      if (!child.is_element()) continue;
      rename(child, parent);
      drop_defaults(child);
      rename_children(child);
    }
  }

 private:
  std::string p4_name_of(Node& element, const Node& parent) {
    const Mapping& mapping = context_.mapping;
    std::string form(element.value_of("TEIform"));
    if (const auto taken = element.take("TEIform")) context_.ledger.note_dropped(taken->origin);
    if (!element.ns.empty()) return element.ns == ns::tei ? element.name : "";
    if (element.declared != nullptr) {
      const auto [entry, is_new] = declared_names_.try_emplace(element.declared);
      if (is_new) entry->second = context_.dtd.p4_name_of(*element.declared, mapping);
      if (!entry->second.empty() || parent.is_element()) return entry->second;
    }
    if (mapping.has_element(form)) return form;
    std::string name =
        context_.dtd.ignores_case() ? mapping.spelling_of(element.name) : element.name;
    if (!parent.is_element() && !mapping.has_element(name) && element.child("teiHeader") != nullptr)
      return element.child("text") != nullptr ? "TEI.2" : "teiCorpus.2";
    // Where no DTD says otherwise, a project has taken the element from P5.
    return mapping.has_element(name) || context_.p5.has_element(name) ? name : "";
  }

  void make_own(Node& element) const {
    element.p4_name.clear();
    element.name = context_.dtd.xml_name_of(element.name);
    if (!element.ns.empty()) return;
    element.ns = context_.project_namespace;
    if (context_.p5.has_element(element.name))
      context_.notes.add(Code::needs_a_person, {},
                         "P5 now has elements with the names of the project's own; if one means "
                         "the same, say 'NAME keep' in a --mapping",
                         element.name);
  }

  void apply_settings(Node& element, const Rule& rule) const {
    for (const auto& [name, value] : rule.settings) {
      Attribute* earlier = element.find(name);
      if (earlier != nullptr && name == "type" && element.find("subtype") == nullptr) {
        earlier->name = "subtype";
      } else if (earlier != nullptr) {
        earlier->ns = context_.project_namespace;
      }
      element.attributes.insert(element.attributes.begin(), {name, value});
    }
  }

  void rename(Node& element, const Node& parent) {
    element.p4_name = p4_name_of(element, parent);
    const Rule* rule = context_.mapping.element_rule(element.p4_name, parent.p4_name);
    const bool is_renamed = rule != nullptr && rule->action == Action::becomes;
    const std::string name = is_renamed ? rule->arguments.front() : element.p4_name;
    if (!context_.p5.has_element(name) || (rule != nullptr && rule->action == Action::own)) {
      make_own(element);
      return;
    }
    if (name != element.name) context_.count_edit(fmt::format("{} becomes {}", element.name, name));
    element.name = name;
    element.ns.clear();
    if (is_renamed) apply_settings(element, *rule);
    if (const Rule* review = context_.mapping.find(element.p4_name, {Action::review}))
      context_.ask(element.at, join(review->arguments, " "));
  }

  void drop_defaults(Node& element) const {
    std::erase_if(element.attributes, [&](const Attribute& each) {
      const Rule* rule = context_.rule_for(element, each);
      if (rule == nullptr || rule->action != Action::drop) return false;
      context_.ledger.note_dropped(each.origin);
      return true;
    });
  }

  const ConversionContext& context_;
  std::map<const dtd::ElementDecl*, std::string> declared_names_;
};

}  // namespace

const Rule* ConversionContext::rule_for(const Node& element, const Attribute& attribute) const {
  if (element.p4_name.empty() || !attribute.ns.empty()) return nullptr;
  return mapping.find(
      '@' + attribute.name,
      {Action::keep, Action::becomes, Action::own, Action::drop, Action::pointer, Action::child,
       Action::content, Action::before, Action::after, Action::regularise},
      element.p4_name, attribute.value);
}

void apply_declarations(Node& document, const ProjectDtd& dtd) {
  for_each_element(document, [&](Node& element) {
    for (Attribute& each : element.attributes) {
      if (element.declared != nullptr && each.ns.empty())
        each.declared = element.declared->find(each.name);
      if (dtd.ignores_case()) respell(each);
      if (each.declared != nullptr && each.declared->type != "CDATA")
        each.value = normalize_space(each.value);
      each.form = form_of(each);
      if (!each.name.starts_with("xml:")) each.name = dtd.xml_name_of(each.name);
    }
    if (element.declared != nullptr) add_defaults(element, dtd);
  });
}

void rename_elements(Node& document, const ConversionContext& context) {
  ElementRenamer(context).rename_children(document);
}

}  // namespace oddsmith::p5
