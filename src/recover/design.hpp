#pragma once

#include "sgml/parser.hpp"

/// Finds the design behind a DTD, and writes it as an ODD.
namespace oddsmith::recover {

using Default = dtd::Attribute::Default;

struct AttributeDefinition {
  dtd::Attribute attribute;
  std::string datatype;  ///< The entity that gives its type, if one does.
  std::string description;
};

struct Attributes {
  dtd::Names classes;  ///< Their entities. No attribute comes twice.
  std::vector<AttributeDefinition> own;
};

/// A parameter entity that has a part in the design.
struct Part {
  enum class Kind { model_class, attribute_class, macro, datatype };

  Kind kind;
  const dtd::Entity* entity;
  dtd::Model model;      ///< The members of a class, or the content of a macro.
  bool is_bare = false;  ///< Whether the text of that has no parentheses around it.
  Attributes attributes;
  dtd::Attribute type;
  std::string description;

  /// That of the entity, less what only says that it is a class.
  std::string name() const;
};

/// Its models refer to parts where its declaration does, and allow just what that allows.
struct Element {
  const dtd::Element* declared;
  dtd::Model model;
  dtd::Model exclusions;
  dtd::Model inclusions;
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
struct Design {
  const dtd::Dtd* dtd;
  std::vector<Part> parts;  ///< Each after those that it refers to.
  std::vector<Element> elements;
  std::vector<Module> modules;
  std::map<const dtd::Entity*, std::string> entity_descriptions;  ///< Of general entities.

  const Module& module_at(Position at) const;
  /// By the key of an element or a class, the entities of the classes that it is a direct member
  /// of.
  std::map<std::string, dtd::Names> model_classes_by_member() const;
};

Design design_of(const sgml::Reading& reading);

/// How an element or a part is called where the two are mixed: "p", "%m.phrase".
inline std::string key_of(const dtd::Model& leaf) {
  return leaf.kind == dtd::Model::Kind::entity ? '%' + leaf.name : leaf.name;
}
inline std::string key_of(const Part& part) { return '%' + part.entity->name; }

}  // namespace oddsmith::recover
