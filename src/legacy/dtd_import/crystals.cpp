#include "legacy/dtd_import/crystals.hpp"

#include "core/base/unique_names.hpp"
#include "schema/dtd/content_models.hpp"
#include "schema/dtd/escape.hpp"
#include "schema/dtd/iso_entities.hpp"
#include "schema/dtd/print.hpp"

namespace oddsmith::dtd_import {
namespace {

using xml::with_text;

class CrystalMaker {
 public:
  explicit CrystalMaker(const DtdStructure& structure)
      : structure_(structure), dtd_(*structure.dtd), classes_(structure.model_classes_by_member()) {
    for (const dtd::ElementDecl& element : dtd_.elements) ids_[element.name] = new_id(element.name);
    for (const ClassifiedEntity& part : structure.parts) name(part);
  }

  xml::ElementValue body() && {
    add_notations();
    for (const auto& [entity, description] : structure_.entity_descriptions)
      add_general(*entity, description);
    for (const ClassifiedEntity& part : structure_.parts) add_entity(part);
    for (const InferredElement& element : structure_.elements) add_element(element);
    xml::ElementValue body{"body"};
    body.add({"div1", {}, {with_text("head", "The DTD"), std::move(driver_)}})
        .add_all(std::move(loose_));
    for (const Module& module : structure_.modules) {
      xml::ElementValue& section = body.add({"div1", {}, {with_text("head", module.name)}});
      for (const auto& paragraph : module.preamble) section.add(with_text("p", paragraph));
      section.add_all(std::move(fragments_[&module]));
      section.add_all(std::move(crystals_[&module]));
    }
    return body;
  }

 private:
  std::string new_id(const std::string& wanted) {
    return taken_ids_.make_unique_name(replace_all(wanted, ":", "."));
  }

  /// A class that is called global would give its attributes to every element.
  bool is_universal(const ClassifiedEntity& part) const {
    std::set<std::string> heirs{part.entity->name};
    const auto inherits = [&](const Attributes& list) {
      return std::any_of(list.classes.begin(), list.classes.end(),
                         [&](auto& each) { return heirs.contains(each); });
    };
    for (const ClassifiedEntity& each : structure_.parts) {
      if (inherits(each.attributes)) heirs.insert(each.entity->name);
    }
    return std::all_of(structure_.elements.begin(), structure_.elements.end(),
                       [&](auto& each) { return inherits(each.attributes); });
  }

  void name(const ClassifiedEntity& part) {
    std::string wanted = part.name();
    if (part.kind == ClassifiedEntity::Kind::attribute_class && wanted == "global" &&
        !is_universal(part))
      wanted = "general";
    const bool is_reserved = wanted.size() > 1 && is_one_of("a. m. x.", wanted.substr(0, 2));
    const char* prefix = is_reserved ? "e." : "";
    if (part.kind == ClassifiedEntity::Kind::model_class) prefix = "m.";
    if (part.kind == ClassifiedEntity::Kind::attribute_class) prefix = "a.";
    const std::string& entity = entities_[part.entity->name] =
        taken_entities_.make_unique_name(prefix + wanted);
    ids_[key_of(part)] = new_id(entity);
  }

  std::string model_text(dtd::ContentModel model, bool is_bare = false) const {
    for_each_model(model, [&](dtd::ContentModel& each) {
      if (each.kind == dtd::ContentModel::Kind::entity) each.name = entities_.at(each.name);
    });
    const std::string text = as_text(model);
    return is_bare || model.kind == dtd::ContentModel::Kind::entity
               ? text.substr(1, text.size() - 2)
               : text;
  }

  /// A run of declarations from one file is a fragment. The runs keep their order in the DTD.
  void declare(SourceLocation at, std::string_view what, xml::ElementValue declaration,
               xml::ElementValue crystal) {
    const Module* module = &structure_.module_at(at);
    const std::string title = module->name + ": " + std::string(what);
    if (std::exchange(last_title_, title) != title) {
      const std::string id = new_id("frag." + module->name);
      fragments_[module].push_back({"dtdFrag", {{"id", id}, {"n", title}}});
      driver_.add({"dtdRef", {{"target", id}}});
    }
    fragments_[module].back().add(std::move(declaration));
    crystals_[module].push_back(std::move(crystal));
  }

  static xml::ElementValue entity_crystal(const std::string& id, const char* type,
                                          const std::string& name, const std::string& description,
                                          const std::string& definition) {
    return {"entDoc",
            {{"id", id}, {"type", type}},
            {with_text("entName", name), with_text("desc", description),
             with_text("string", definition)}};
  }

  /// No crystal declares a notation, but an entity can hold the declarations.
  void add_notations() {
    if (dtd_.notations.empty()) return;
    std::string text;
    for (const dtd::Notation& each : dtd_.notations) text += '\n' + as_text(each, dtd_.syntax);
    const std::string name = taken_entities_.make_unique_name("notations");
    const std::string id = new_id(name);
    loose_.push_back(
        entity_crystal(id, "pe", name, "declares the notations.", dtd::as_text_value(text)));
    driver_.add({"entDecl", {{"entDoc", id}}});
    driver_.add({"peRef", {{"n", name}}});
  }

  void add_general(const dtd::Entity& entity, const std::string& description) {
    const std::string id = new_id("ge." + replace_all(entity.name, "#", ""));
    const std::string definition = dtd_.syntax == dtd::Syntax::xml
                                       ? xml_definition(entity).value_or("")
                                       : sgml_definition(entity);
    declare(entity.at, "general entities", {"entDecl", {{"entDoc", id}}},
            entity_crystal(id, "ge", entity.name, description, definition));
  }

  xml::ElementValue attribute_list(const Attributes& attributes) const {
    xml::ElementValue list{"attList"};
    for (const auto& [attribute, datatype, description] : attributes.own) {
      const std::string type =
          datatype.empty() ? type_text(attribute) : '%' + entities_.at(datatype) + ';';
      xml::ElementValue& definition =
          list.add({"attDef",
                    {},
                    {with_text("attName", attribute.name), with_text("desc", description),
                     with_text("dataType", type),
                     with_text("default", default_text(attribute, dtd_.syntax))}});
      if (attribute.default_kind == dtd::AttributeDef::Default::required)
        definition.set("usage", "req");
    }
    return list;
  }

  /// Adds what the crystals of elements and of classes have in common.
  void add_common_parts(xml::ElementValue& crystal, const std::string& key, SourceLocation at,
                        const Attributes& attributes) {
    crystal.add_unless_empty(attribute_list(attributes));
    crystal.add({"part", {{"name", structure_.module_at(at).name}}});
    dtd::Names names;
    for (const dtd::Names* classes : {&attributes.classes, &std::as_const(classes_[key])}) {
      for (const auto& each : *classes) names.push_back(ids_.at('%' + each));
    }
    if (!names.empty()) crystal.add({"classes", {{"names", join(names, " ")}}});
  }

  void add_entity(const ClassifiedEntity& part) {
    const std::string& id = ids_.at(key_of(part));
    const std::string& entity = entities_.at(part.entity->name);
    if (part.kind == ClassifiedEntity::Kind::macro ||
        part.kind == ClassifiedEntity::Kind::datatype) {
      const std::string text = part.kind == ClassifiedEntity::Kind::macro
                                   ? model_text(part.model, part.is_bare)
                                   : type_text(part.type);
      declare(part.entity->at, "classes and entities", {"entDecl", {{"entDoc", id}}},
              entity_crystal(id, "pe", entity, part.description, dtd::quoted_literal(text)));
      return;
    }
    const char* type = part.kind == ClassifiedEntity::Kind::model_class ? "model" : "atts";
    xml::ElementValue crystal{
        "classDoc",
        {{"id", id}, {"type", type}},
        {with_text("class", entity.substr(2)), with_text("desc", part.description)}};
    add_common_parts(crystal, key_of(part), part.entity->at, part.attributes);
    declare(part.entity->at, "classes and entities",
            {"claDecl", {{"classDoc", id}, {"type", type}}}, std::move(crystal));
  }

  void add_element(const InferredElement& element) {
    const dtd::ElementDecl& declared = *element.declared;
    std::string text = dtd_.syntax == dtd::Syntax::sgml ? omission_text(declared) : "";
    text += declared.content == dtd::ElementDecl::Content::model ? model_text(element.model)
                                                                 : content_text(declared);
    if (!declared.exclusions.empty()) text += " -" + model_text(element.exclusions);
    if (!declared.inclusions.empty()) text += " +" + model_text(element.inclusions);
    const std::string& id = ids_.at(declared.name);
    xml::ElementValue crystal{
        "tagDoc",
        {{"id", id}},
        {with_text("gi", declared.name), with_text("desc", element.description)}};
    add_common_parts(crystal, declared.name, declared.at, element.attributes);
    crystal.add(with_text("elemDecl", text));
    declare(declared.at, "elements", {"tagDecl", {{"tagDoc", id}}}, std::move(crystal));
  }

  const DtdStructure& structure_;
  const dtd::Dtd& dtd_;
  std::map<std::string, dtd::Names> classes_;
  std::map<std::string, std::string> ids_;
  /// This maps the old name of each entity to its new one.
  std::map<std::string, std::string> entities_;
  UniqueNames taken_ids_;
  UniqueNames taken_entities_;
  xml::ElementValue driver_{"dtdFrag", {{"n", "The whole DTD"}}};
  xml::ElementValues loose_;
  std::map<const Module*, xml::ElementValues> fragments_;
  std::map<const Module*, xml::ElementValues> crystals_;
  std::string last_title_;
};

}  // namespace

xml::ElementValue as_classic_odd(const DtdStructure& structure, const std::string& title,
                                 const std::string& source_name) {
  const xml::ElementValue description{
      "filDescr",
      {},
      {{"citation", {}, {with_text("title", title)}},
       {"source", {}, {with_text("citation", "Imported from " + source_name + '.')}}}};
  xml::ElementValue root{"TEI.1", {}, {{"header", {}, {description}}}};
  root.add({"text"}).add(CrystalMaker(structure).body());
  return root;
}

}  // namespace oddsmith::dtd_import
