#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "schema/model/pattern.hpp"

/// This header models a document type definition of SGML (ISO 8879) or XML 1.0, with its parameter
/// entities resolved. Each name is spelt as its declaration spells it.
namespace oddsmith::dtd {

enum class Syntax { sgml, xml };

using Names = std::vector<std::string>;

struct ContentModel {
  /// The parser resolves each reference to a parameter entity, so only the models that dtd_import
  /// reads from the source text have the kind `entity`.
  enum class Kind { element, text, group, entity };

  Kind kind = Kind::group;
  std::string name;
  Connector connector = Connector::sequence;  ///< '&' stands as interleave, though it is stricter.
  Occurs occurs;
  std::vector<ContentModel> members;

  friend bool operator==(const ContentModel&, const ContentModel&) = default;
};

struct AttributeDef {
  enum class Default { required, implied, current, conref, value, fixed };

  std::string name;
  /// This is the keyword of the declared value. It is empty for a plain list of values.
  std::string type;
  Names values;
  Default default_kind = Default::implied;
  std::string default_value;

  friend bool operator==(const AttributeDef&, const AttributeDef&) = default;
};

struct ElementDecl {
  enum class Content { model, any, empty, cdata, rcdata };

  std::string name;
  Content content = Content::model;
  ContentModel model;
  Names inclusions;
  Names exclusions;
  bool may_omit_start = false;
  bool may_omit_end = false;
  std::vector<AttributeDef> attributes;
  SourceLocation at;
  std::vector<SourceLocation> attribute_lists;

  const AttributeDef* find(std::string_view attribute) const;
};

struct Identifier {
  std::optional<std::string> public_id;
  std::optional<std::string> system_id;
};

struct Entity {
  enum class Kind { text, cdata, sdata, instruction, data, subdocument };

  std::string name;
  bool is_parameter = false;
  Kind kind = Kind::text;
  std::optional<std::string> text;  ///< An external entity has no text here.
  Identifier identifier;
  std::string uri;  ///< This is where the identifier leads.
  std::string notation;
  bool is_effective = true;  ///< This is false if an earlier declaration has the same name.
  SourceLocation at;
};

struct Notation {
  std::string name;
  Identifier identifier;
};

struct Dtd {
  Syntax syntax = Syntax::xml;
  bool ignores_case = false;  ///< This applies to all names but those of entities.
  std::string root;           ///< It is empty if no DOCTYPE names one.
  std::vector<ElementDecl> elements;
  std::vector<Entity> entities;
  std::vector<Notation> notations;

  const ElementDecl* find(std::string_view element) const;
  const Entity* find_entity(std::string_view name, bool is_parameter) const;
  const Entity* find_general_entity(std::string_view name) const {
    return find_entity(name, false);
  }
  const Entity* find_parameter_entity(std::string_view name) const {
    return find_entity(name, true);
  }
  /// Returns the trimmed text of a parameter entity, which is empty if there is none.
  std::string_view parameter(std::string_view name) const;
  /// Removes the entities that one file declares.
  void forget_entities_of(const SourceText* text);
  /// Returns whether a parameter entity says INCLUDE.
  bool includes(std::string_view name) const;
};

}  // namespace oddsmith::dtd
