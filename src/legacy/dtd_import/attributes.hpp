#pragma once

#include <set>

#include "legacy/dtd_import/structure.hpp"
#include "legacy/dtd_import/unexpanded.hpp"

/// This header infers attribute classes and datatypes from the parameter entities of a DTD.
namespace oddsmith::dtd_import {

/// Reads attribute lists as they are written, and finds the classes and datatypes in them.
class AttributeReader {
 public:
  AttributeReader(const dtd::Dtd& dtd, const UnexpandedEntities& entities)
      : dtd_(dtd), entities_(entities) {}

  /// An element joins a class only if the parser gave it each attribute as the class has it.
  Attributes read(const dtd::ElementDecl& element);

  /// Returns the attribute class or datatype that an entity is, or null if it is neither.
  const ClassifiedEntity* classification_of(const dtd::Entity& entity);

 private:
  using Definitions = std::vector<const AttributeDefinition*>;

  TokenCursor cursor_on(const dtd::Tokens& tokens);
  const ClassifiedEntity* take_entity(TokenCursor& in, ClassifiedEntity::Kind kind);
  bool read_list(TokenCursor& in, Attributes& list);
  std::optional<ClassifiedEntity> classify(const dtd::Entity& entity);
  Definitions definitions_in(const Attributes& list);
  bool is_same(dtd::AttributeDef a, dtd::AttributeDef b) const;
  void join(const std::string& name, const dtd::ElementDecl& element, std::set<std::string>& given,
            dtd::Names& classes);

  const dtd::Dtd& dtd_;
  const UnexpandedEntities& entities_;
  std::unordered_map<std::string, std::optional<ClassifiedEntity>> classified_;
};

}  // namespace oddsmith::dtd_import
