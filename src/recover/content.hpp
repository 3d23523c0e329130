#pragma once

#include "recover/design.hpp"
#include "recover/written.hpp"

namespace oddsmith::recover {

/// Reads content models as they are written, and finds the classes and macros in them.
class ContentReader {
 public:
  ContentReader(const dtd::Dtd& dtd, const WrittenEntities& entities);

  /// Where what is written cannot be shown to mean what the parser made of it, it takes the latter.
  void read(Element& element);

  /// The class or macro that an entity is; null if it is neither.
  const Part* part_for(const dtd::Entity& entity);

 private:
  Cursor cursor_on(const dtd::Tokens& tokens);
  std::optional<dtd::Model> list(Cursor& in, std::size_t depth);
  std::optional<dtd::Model> particle(Cursor& in, std::size_t depth);
  std::optional<Part> classify(const dtd::Entity& entity);
  bool lists_elements(const dtd::Model& model) const;
  dtd::Model exceptions(Cursor& in, std::string_view sign, const dtd::Names& names);
  dtd::Model expanded(const dtd::Model& model) const;
  std::string folded(std::string_view text) const;

  const dtd::Dtd& dtd_;
  const WrittenEntities& entities_;
  std::unordered_map<std::string, std::string> spellings_;  ///< Of elements, by their folded names.
  std::unordered_map<std::string, std::optional<Part>> parts_;
  std::unordered_map<std::string, dtd::Model> whole_models_;  ///< With undeclared members too.
};

}  // namespace oddsmith::recover
