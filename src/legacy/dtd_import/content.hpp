#pragma once

#include "legacy/dtd_import/structure.hpp"
#include "legacy/dtd_import/unexpanded.hpp"

/// This header infers model classes and macros from the parameter entities of a DTD.
namespace oddsmith::dtd_import {

/// Reads content models as they are written, and finds the classes and macros in them.
class ContentReader {
 public:
  ContentReader(const dtd::Dtd& dtd, const UnexpandedEntities& entities);

  /// Where what is written cannot be shown to mean what the parser made of it, it takes the latter.
  void read(InferredElement& element);

  /// Returns the class or macro that an entity is, or null if it is neither.
  const ClassifiedEntity* classification_of(const dtd::Entity& entity);

 private:
  TokenCursor cursor_on(const dtd::Tokens& tokens);
  std::optional<dtd::ContentModel> list(TokenCursor& in, std::size_t depth);
  std::optional<dtd::ContentModel> particle(TokenCursor& in, std::size_t depth);
  std::optional<ClassifiedEntity> classify(const dtd::Entity& entity);
  bool lists_elements(const dtd::ContentModel& model) const;
  dtd::ContentModel exceptions(TokenCursor& in, std::string_view sign, const dtd::Names& names);
  dtd::ContentModel expanded(const dtd::ContentModel& model) const;
  std::string folded(std::string_view text) const;

  const dtd::Dtd& dtd_;
  const UnexpandedEntities& entities_;
  /// This maps the folded name of each element to its declared name.
  std::unordered_map<std::string, std::string> spellings_;
  std::unordered_map<std::string, std::optional<ClassifiedEntity>> classified_;
  std::unordered_map<std::string, dtd::ContentModel>
      whole_models_;  ///< These have their undeclared members too.
};

}  // namespace oddsmith::dtd_import
