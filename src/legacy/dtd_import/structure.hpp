#pragma once

#include "legacy/sgml/parser.hpp"

/// This header infers the classes, macros, datatypes and modules of a DTD from its parameter
/// entities and its files.
namespace oddsmith::dtd_import {

using Default = dtd::AttributeDef::Default;

struct AttributeDefinition {
  dtd::AttributeDef attribute;
  std::string datatype;  ///< This is the entity that gives its type, if one does.
  std::string description;
};

struct Attributes {
  dtd::Names classes;  ///< These are the entities of the classes. No attribute comes twice.
  std::vector<AttributeDefinition> own;
};

/// This is a parameter entity that serves as a class, a macro or a datatype.
struct ClassifiedEntity {
  enum class Kind { model_class, attribute_class, macro, datatype };

  Kind kind;
  const dtd::Entity* entity;
  dtd::ContentModel model;  ///< This holds the members of a class, or the content of a macro.
  /// This is true if the text of the model has no parentheses around it.
  bool is_bare = false;
  Attributes attributes;
  dtd::AttributeDef type;
  std::string description;

  /// Returns the name of the entity, without the affix that only says that it is a class.
  std::string name() const;
};

/// Its models refer to entities where its declaration does, and allow just what that allows.
struct InferredElement {
  const dtd::ElementDecl* declared;
  dtd::ContentModel model;
  dtd::ContentModel exclusions;
  dtd::ContentModel inclusions;
  Attributes attributes;
  std::string description;
};

/// This is a file of the DTD.
struct Module {
  const SourceText* text;
  std::string name;
  /// These are the comments that it opens with. They often hold its licence.
  dtd::Names preamble;
};

/// It points into the parse result that it was made from.
struct DtdStructure {
  const dtd::Dtd* dtd;
  std::vector<ClassifiedEntity> parts;  ///< Each comes after those that it refers to.
  std::vector<InferredElement> elements;
  std::vector<Module> modules;
  /// These describe the general entities.
  std::map<const dtd::Entity*, std::string> entity_descriptions;

  const Module& module_at(SourceLocation at) const;
  /// Maps the key of each element and class to the entities of the classes that it is a direct
  /// member of.
  std::map<std::string, dtd::Names> model_classes_by_member() const;
};

DtdStructure infer_structure(const sgml::ParseResult& parsed);

/// These name an element or an entity where the two are mixed, as in "p" and "%m.phrase".
inline std::string key_of(const dtd::ContentModel& leaf) {
  return leaf.kind == dtd::ContentModel::Kind::entity ? '%' + leaf.name : leaf.name;
}
inline std::string key_of(const ClassifiedEntity& part) { return '%' + part.entity->name; }

}  // namespace oddsmith::dtd_import
