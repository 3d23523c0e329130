#include "legacy/p5/usage.hpp"

#include "schema/dtd/content_models.hpp"

namespace oddsmith::p5 {
namespace {

std::string p5_name_of(const std::string& p4_name, const ConversionContext& context) {
  const Rule* rule = context.mapping.element_rule(p4_name, "");
  if (rule == nullptr || rule->action == Action::own) return {};
  return rule->action == Action::becomes ? rule->arguments.front() : p4_name;
}

Symbol symbol_for(const std::string& name, const ConversionContext& context) {
  const dtd::ElementDecl* declared = context.dtd.find(name);
  std::string tei_name = p5_name_of(
      declared == nullptr ? name : context.dtd.p4_name_of(*declared, context.mapping), context);
  if (!tei_name.empty()) return tei_name;
  return symbol_of(context.project_namespace,
                   context.dtd.xml_name_of(declared == nullptr ? name : declared->name));
}

OwnDeclaration declaration_of(const dtd::ElementDecl& element, const ConversionContext& context) {
  OwnDeclaration own{element.content, element.model, context.dtd.description_of(element),
                     p5_name_of(tei_form_of(element), context)};
  if (own.tei_form == element.name) own.tei_form.clear();
  for_each_model(own.model, [&](dtd::ContentModel& part) {
    if (part.kind == dtd::ContentModel::Kind::element) part.name = symbol_for(part.name, context);
  });
  for (const std::string& name : context.dtd.classes_of(element)) {
    if (const Rule* rule = context.mapping.find(name, {Action::model_class}))
      own.classes.push_back(rule->arguments.front());
  }
  return own;
}

OwnAttribute& entry_for(const Attribute& attribute, const Node& element, ElementUsage& usage,
                        const ConversionContext& context) {
  const auto [entry, is_new] = usage.own_attributes.try_emplace(
      symbol_of(attribute.ns, attribute.name), OwnAttribute{attribute.ns, attribute.name});
  if (is_new && attribute.declared != nullptr) {
    entry->second.declared = *attribute.declared;
    if (element.declared != nullptr)
      entry->second.description =
          context.dtd.description_of(*element.declared, attribute.declared->name);
  }
  return entry->second;
}

void add_attributes(const Node& element, ElementUsage& usage, const ConversionContext& context) {
  const Symbol symbol = symbol_of(element);
  for (const Attribute& each : element.attributes) {
    if (each.ns.empty() && context.p5.find_attribute(symbol, each.name) != nullptr) {
      usage.tei_attributes.insert(each.name);
      continue;
    }
    OwnAttribute& own = entry_for(each, element, usage, context);
    if (each.is_implied) continue;
    ++own.count;
    own.is_pointer = own.is_pointer && each.form == Attribute::Form::uri && !each.value.empty();
    own.is_listed = own.is_listed && own.declared && contains(own.declared->values, each.value);
  }
  for (const std::string& name : context.p5.required_attributes(symbol)) {
    if (element.value_of(name).empty() && !usage.missing_attributes.contains(name))
      usage.missing_attributes.emplace(name, to_place(element.at));
  }
}

void merge(ElementUsage& sum, ElementUsage other) {
  sum.count += other.count;
  if (!sum.declared) sum.declared = std::move(other.declared);
  sum.tei_attributes.merge(other.tei_attributes);
  sum.missing_attributes.merge(other.missing_attributes);
  sum.contents.merge(other.contents);
  sum.own_attributes.merge(other.own_attributes);
  for (const auto& [key, attribute] : other.own_attributes) {
    OwnAttribute& own = sum.own_attributes.at(key);
    own.count += attribute.count;
    own.is_pointer = own.is_pointer && attribute.is_pointer;
    own.is_listed = own.is_listed && attribute.is_listed && own.declared == attribute.declared;
  }
}

}  // namespace

void ProjectUsage::add(ProjectUsage other) {
  roots.merge(other.roots);
  elements.merge(other.elements);
  for (auto& [symbol, usage] : other.elements) merge(elements.at(symbol), std::move(usage));
}

ProjectUsage usage_of(const Node& document, const ConversionContext& context) {
  ProjectUsage all;
  for (const Symbol& root : symbols_in(document)) all.roots.insert(root);
  for_each_element(document, [&](const Node& element) {
    ElementUsage& usage = all.elements[symbol_of(element)];
    if (usage.count++ == 0) {
      usage.ns = element.ns;
      usage.name = element.name;
      if (!element.is_tei() && element.declared != nullptr)
        usage.declared = declaration_of(*element.declared, context);
    }
    add_attributes(element, usage, context);
    Symbols children = symbols_in(element);
    const bool is_settled = element.is_tei() &&
                            std::none_of(children.begin(), children.end(), is_foreign) &&
                            context.p5.accepts(element);
    if (!is_settled && !usage.contents.contains(children))
      usage.contents.emplace(std::move(children), to_place(element.at));
  });
  return all;
}

}  // namespace oddsmith::p5
