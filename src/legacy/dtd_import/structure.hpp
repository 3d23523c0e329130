#pragma once

#include "legacy/sgml/parser.hpp"

/// Finds the design behind a DTD, and writes it as an ODD.
namespace oddsmith::dtd_import {

using Default = dtd::AttributeDef::Default;

struct AttributeDefinition {
  dtd::AttributeDef attribute;
  std::string datatype;  ///< The entity that gives its type, if one does.
  std::string description;
};

struct Attributes {
  dtd::Names classes;  ///< Their entities. No attribute comes twice.
  std::vector<AttributeDefinition> own;
};

/// A parameter entity that has a part in the design.
struct ClassifiedEntity {
  enum class Kind { model_class, attribute_class, macro, datatype };

  Kind kind;
  const dtd::Entity* entity;
  dtd::ContentModel model;  ///< The members of a class, or the content of a macro.
  bool is_bare = false;     ///< Whether the text of that has no parentheses around it.
  Attributes attributes;
  dtd::AttributeDef type;
  std::string description;

  /// That of the entity, less what only says that it is a class.
  std::string name() const;
};

/// Its models refer to parts where its declaration does, and allow just what that allows.
struct InferredElement {
  const dtd::ElementDecl* declared;
  dtd::ContentModel model;
  dtd::ContentModel exclusions;
  dtd::ContentModel inclusions;
  Attributes attributes;
  std::string description;
};

/// A file of the DTD.
struct Module {
  const SourceText* text;
  std::string name;
  dtd::Names preamble;  ///< The comments that it opens with. They often hold its licence.
};

/// It points into the reading that it was made from.
struct DtdStructure {
  const dtd::Dtd* dtd;
  std::vector<ClassifiedEntity> parts;  ///< Each after those that it refers to.
  std::vector<InferredElement> elements;
  std::vector<Module> modules;
  std::map<const dtd::Entity*, std::string> entity_descriptions;  ///< Of general entities.

  const Module& module_at(SourceLocation at) const;
  /// By the key of an element or a class, the entities of the classes that it is a direct member
  /// of.
  std::map<std::string, dtd::Names> model_classes_by_member() const;
};

DtdStructure infer_structure(const sgml::ParseResult& parsed);

/// How an element or a part is called where the two are mixed: "p", "%m.phrase".
inline std::string key_of(const dtd::ContentModel& leaf) {
  return leaf.kind == dtd::ContentModel::Kind::entity ? '%' + leaf.name : leaf.name;
}
inline std::string key_of(const ClassifiedEntity& part) { return '%' + part.entity->name; }

}  // namespace oddsmith::dtd_import
