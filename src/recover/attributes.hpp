#pragma once

#include <set>

#include "recover/design.hpp"
#include "recover/written.hpp"

namespace oddsmith::recover {

/// Reads attribute lists as they are written, and finds the classes and datatypes in them.
class AttributeReader {
 public:
  AttributeReader(const dtd::Dtd& dtd, const WrittenEntities& entities)
      : dtd_(dtd), entities_(entities) {}

  /// An element joins a class only if the parser gave it each attribute as the class has it.
  Attributes read(const dtd::Element& element);

  /// The attribute class or datatype that an entity is; null if it is neither.
  const Part* part_for(const dtd::Entity& entity);

 private:
  using Definitions = std::vector<const AttributeDefinition*>;

  Cursor cursor_on(const dtd::Tokens& tokens);
  const Part* take_part(Cursor& in, Part::Kind kind);
  bool read_list(Cursor& in, Attributes& list);
  std::optional<Part> classify(const dtd::Entity& entity);
  Definitions definitions_in(const Attributes& list);
  bool is_same(dtd::Attribute a, dtd::Attribute b) const;
  void join(const std::string& name, const dtd::Element& element, std::set<std::string>& given,
            dtd::Names& classes);

  const dtd::Dtd& dtd_;
  const WrittenEntities& entities_;
  std::unordered_map<std::string, std::optional<Part>> parts_;
};

}  // namespace oddsmith::recover
