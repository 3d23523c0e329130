#include "legacy/dtd_import/specs.hpp"

#include <set>

#include "core/base/unique_names.hpp"
#include "core/xml/namespaces.hpp"
#include "schema/dtd/content_models.hpp"
#include "schema/dtd/convert.hpp"
#include "schema/dtd/namespaces.hpp"
#include "schema/dtd/to_rng.hpp"

namespace oddsmith::dtd_import {
namespace {

using xml::ElementValue;

ElementValue value_list(const dtd::Names& values) {
  ElementValue list{"valList", {{"type", "closed"}}};
  for (const auto& value : values) list.add({"valItem", {{"ident", value}}});
  return list;
}

ElementValue type_reference(std::string_view keyword) {
  const auto [name, pattern] = dtd::schema_type(keyword);
  ElementValue reference{"dataRef", {{"name", std::string(name)}}};
  reference.set("restriction", pattern);
  return reference;
}

void set_counts(ElementValue& particle, Occurs occurs) {
  if (occurs.min == 0) particle.set("minOccurs", "0");
  if (occurs.max > 1) particle.set("maxOccurs", "unbounded");
}

class SpecMaker {
 public:
  explicit SpecMaker(const DtdStructure& structure)
      : structure_(structure),
        dtd_(*structure.dtd),
        namespaces_(dtd_),
        classes_(structure.model_classes_by_member()) {
    name_all();
    Diagnostics ignored;
    inclusions_ = inclusions_in(prune_undeclared(dtd_, ignored));
    for (const auto& [name, included] : inclusions_) class_for(included);
  }

  Specs run(const std::string& ident, const dtd::Names& roots) && {
    Specs specs{.schema = {"schemaSpec", {{"ident", ident}}}};
    dtd::Names starts;
    for (const auto& root : roots) starts.push_back(idents_.at(root));
    specs.schema.set("start", join(starts, " "));
    specs.schema.attributes.emplace_back("ns", default_namespace_);
    for (const ClassifiedEntity& part : structure_.parts)
      specs.all.push_back({key_of(part), spec_for(part)});
    for (const auto& [members, name] : inclusion_classes_) {
      specs.all.push_back(
          {"",
           {"classSpec",
            {{"ident", idents_.at('%' + name)}, {"type", "model"}},
            {xml::with_text("desc", "groups elements that the DTD allows as inclusions.")}}});
    }
    for (const InferredElement& element : structure_.elements)
      specs.all.push_back({element.declared->name, spec_for(element)});
    return specs;
  }

 private:
  void name_all() {
    constexpr std::array<std::string_view, 4> prefixes{"model.", "att.", "macro.", "data."};
    for (const dtd::ElementDecl& element : dtd_.elements) {
      if (!contains(element.name, ':'))
        idents_[element.name] = taken_.make_unique_name(element.name);
    }
    for (const dtd::ElementDecl& element : dtd_.elements) {
      if (contains(element.name, ':'))
        idents_[element.name] = taken_.make_unique_name(std::string(dtd::local_part(element.name)));
    }
    for (const ClassifiedEntity& part : structure_.parts) {
      const std::string prefix(prefixes.at(static_cast<std::size_t>(part.kind)));
      const std::string name = replace_all(part.name(), ":", ".");
      idents_[key_of(part)] =
          taken_.make_unique_name(name.starts_with(prefix) ? name : prefix + name);
      if (part.kind == ClassifiedEntity::Kind::macro) macros_.insert(part.entity->name);
    }
  }

  /// Inclusions reach most models of a DTD, so each set of them gets a name.
  dtd::ContentModel class_for(const dtd::Names& included) {
    if (included.size() < 2)
      return included.empty() ? dtd::ContentModel{} : dtd::element_model(included.front());
    const auto [entry, is_new] =
        inclusion_classes_.try_emplace(included, '#' + std::to_string(inclusion_classes_.size()));
    if (is_new) {
      idents_['%' + entry->second] = taken_.make_unique_name("model.included");
      for (const auto& member : included) classes_[member].push_back(entry->second);
    }
    return {dtd::ContentModel::Kind::entity, entry->second};
  }

  ElementValue opening(std::string tag, const std::string& key, SourceLocation at,
                       const std::string& description) const {
    ElementValue spec{std::move(tag),
                      {{"ident", idents_.at(key)}, {"module", structure_.module_at(at).name}}};
    spec.at = at;
    spec.add_unless_empty(xml::with_text("desc", description));
    return spec;
  }

  void add_classes(ElementValue& spec, const std::string& key, const Attributes& attributes) const {
    dtd::Names names = attributes.classes;
    if (const auto found = classes_.find(key); found != classes_.end())
      names.insert(names.end(), found->second.begin(), found->second.end());
    ElementValue classes{"classes"};
    for (const auto& name : names) classes.add({"memberOf", {{"key", idents_.at('%' + name)}}});
    spec.add_unless_empty(std::move(classes));
  }

  std::string_view reference_tag_for(const dtd::ContentModel& leaf) const {
    if (leaf.kind == dtd::ContentModel::Kind::element) return "elementRef";
    return macros_.contains(leaf.name) ? "macroRef" : "classRef";
  }

  ElementValue particle(const dtd::ContentModel& model) const {
    ElementValue result{"textNode"};
    if (model.kind == dtd::ContentModel::Kind::group) {
      result = {model.connector == Connector::alternate ? "alternate" : "sequence"};
      if (model.connector == Connector::interleave) result.set("preserveOrder", "false");
      for (const dtd::ContentModel& member : model.members) result.add(particle(member));
    } else if (model.kind != dtd::ContentModel::Kind::text) {
      result.name = reference_tag_for(model);
      result.set("key", idents_.at(key_of(model)));
    }
    // P5 has no counts on a macroRef, and no sequence of one.
    if (result.name == "macroRef" && !model.occurs.is_once())
      result = {"sequence", {}, {std::move(result), {"empty"}}};
    if (model.kind != dtd::ContentModel::Kind::text) set_counts(result, model.occurs);
    return result;
  }

  /// What needs an element that is not declared matches nothing, as in the DTD.
  ElementValue content_for(const dtd::ContentModel& model) const {
    const auto [rest, dropped] =
        prune(expand_and_groups(model), [&](auto& name) { return idents_.contains(name); });
    if (!dropped.empty()) return {"content", {}, {ElementValue{"rng:notAllowed"}}};
    return {"content", {}, {rest ? particle(*rest) : ElementValue{"empty"}}};
  }

  dtd::ContentModel with_included(const InferredElement& element, const dtd::Names& included) {
    const dtd::ContentModel& plain = element.declared->model;
    const dtd::ContentModel addition =
        dtd::group_model(Connector::alternate, {class_for(included)}, zero_or_more);
    if (has_text(plain) && for_xml(plain).is_exact) {
      dtd::ContentModel once = element.model;
      once.occurs = {};
      return dtd::group_model(Connector::alternate, {once, addition.members.front()}, zero_or_more);
    }
    if (contains(as_text(plain), '&'))
      return for_xml(with_inclusions(expand_and_groups(plain), included)).model;
    // They may stand between the children that a macro gives, too.
    bool has_macro = false;
    for_each_model(element.model, [&](const dtd::ContentModel& each) {
      has_macro = has_macro ||
                  (each.kind == dtd::ContentModel::Kind::entity && macros_.contains(each.name));
    });
    return with_inclusions(has_macro ? plain : element.model, addition);
  }

  dtd::ContentModel model_of(const InferredElement& element) {
    using Content = dtd::ElementDecl::Content;
    const dtd::ElementDecl& declared = *element.declared;
    if (declared.content == Content::empty) return {};
    if (declared.content > Content::any) return {dtd::ContentModel::Kind::text};
    if (declared.content == Content::any) return any_content_model(dtd_);
    const dtd::Names& included = inclusions_[declared.name];
    dtd::ContentModel model = included.empty() ? element.model : with_included(element, included);
    const bool may_be_empty = std::any_of(
        declared.attributes.begin(), declared.attributes.end(),
        [](auto& each) { return each.default_kind == dtd::AttributeDef::Default::conref; });
    return may_be_empty ? dtd::group_model(Connector::sequence, {std::move(model)}, optionally)
                        : model;
  }

  std::string namespace_of(const std::string& name, const dtd::ElementDecl* parent,
                           dtd::NameKind kind) const {
    return namespaces_.of(name, parent, kind)
        .value_or("urn:x-prefix:" + name.substr(0, name.find(':')));
  }

  ElementValue datatype_of(const AttributeDefinition& definition) const {
    const dtd::AttributeDef& attribute = definition.attribute;
    // A list of values would let white space stand around the one that is fixed.
    if (attribute.default_kind == dtd::AttributeDef::Default::fixed)
      return attribute.type == "CDATA"
                 ? xml::with_text("rng:value", attribute.default_value, {{"type", "string"}})
                 : type_reference("token");
    if (!definition.datatype.empty())
      return {"dataRef", {{"key", idents_.at('%' + definition.datatype)}}};
    return type_reference(attribute.values.empty() ? attribute.type : "NMTOKEN");
  }

  ElementValue definition_of(const AttributeDefinition& definition,
                             const dtd::ElementDecl* parent) const {
    const dtd::AttributeDef& attribute = definition.attribute;
    ElementValue result{"attDef", {{"ident", attribute.name}}};
    if (!attribute.name.starts_with("xml:"))
      result.set("ns", namespace_of(attribute.name, parent, dtd::NameKind::attribute));
    if (attribute.default_kind == Default::required) result.set("usage", "req");
    result.add_unless_empty(xml::with_text("desc", definition.description));
    result.add({"datatype", {}, {datatype_of(definition)}});
    result.add_unless_empty(xml::with_text("defaultVal", attribute.default_value));
    if (attribute.default_kind == Default::fixed) {
      if (attribute.type != "CDATA") result.add(value_list({attribute.default_value}));
    } else if (definition.datatype.empty()) {
      result.add_unless_empty(value_list(attribute.values));
    }
    return result;
  }

  void add_attributes(ElementValue& spec, const Attributes& attributes,
                      const dtd::ElementDecl* parent) const {
    ElementValue list{"attList"};
    for (const AttributeDefinition& each : attributes.own) {
      if (!is_binding(each.attribute)) list.add(definition_of(each, parent));
    }
    spec.add_unless_empty(std::move(list));
  }

  ElementValue spec_for(const ClassifiedEntity& part) const {
    constexpr std::array tags{"classSpec", "classSpec", "macroSpec", "dataSpec"};
    ElementValue spec = opening(tags.at(static_cast<std::size_t>(part.kind)), key_of(part),
                                part.entity->at, part.description);
    if (spec.name == "classSpec")
      spec.set("type", part.kind == ClassifiedEntity::Kind::model_class ? "model" : "atts");
    add_classes(spec, key_of(part), part.attributes);
    add_attributes(spec, part.attributes, nullptr);
    if (part.kind == ClassifiedEntity::Kind::macro) spec.add(content_for(part.model));
    if (part.kind == ClassifiedEntity::Kind::datatype)
      spec.add({"content",
                {},
                {part.type.values.empty() ? type_reference(part.type.type)
                                          : value_list(part.type.values)}});
    return spec;
  }

  ElementValue spec_for(const InferredElement& element) {
    const dtd::ElementDecl& declared = *element.declared;
    ElementValue spec = opening("elementSpec", declared.name, declared.at, element.description);
    if (const std::string ns = namespace_of(declared.name, &declared, dtd::NameKind::element);
        ns != default_namespace_)
      spec.attributes.emplace_back("ns", ns);
    if (const std::string local(dtd::local_part(declared.name));
        local != spec.trimmed_attribute("ident"))
      spec.add(xml::with_text("altIdent", local));
    add_classes(spec, declared.name, element.attributes);
    spec.add(content_for(model_of(element)));
    add_attributes(spec, element.attributes, &declared);
    return spec;
  }

  const DtdStructure& structure_;
  const dtd::Dtd& dtd_;
  dtd::Namespaces namespaces_;
  std::string default_namespace_ = namespace_of("", nullptr, dtd::NameKind::element);
  std::map<std::string, dtd::Names> classes_;
  std::map<std::string, dtd::Names> inclusions_;
  /// They have names that no entity can have.
  std::map<dtd::Names, std::string> inclusion_classes_;
  std::map<std::string, std::string> idents_;
  std::set<std::string> macros_;
  UniqueNames taken_;
};

}  // namespace

std::string ident_for(const std::string& name) {
  const std::string ident = sanitize_name(name);
  return xml::is_ncname(ident) ? ident : '_' + ident;
}

Specs specs_of(const DtdStructure& structure, const std::string& ident, const dtd::Names& roots) {
  return SpecMaker(structure).run(ident, roots);
}

}  // namespace oddsmith::dtd_import
