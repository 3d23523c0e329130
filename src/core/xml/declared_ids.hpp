#pragma once

#include <map>
#include <span>
#include <string>

#include "core/xml/arena.hpp"

/// This header remembers which attributes a DTD declares to be IDs or references to IDs, so that
/// the parser can mark them.
namespace oddsmith::xml {

/// Collects the attribute declarations of one document's DTD.
class DeclaredIds {
 public:
  enum class Type : std::uint8_t { other, id, idref };

  explicit DeclaredIds(Arena& arena) : arena_(arena) {}

  /// Takes every attribute, since the first declaration of one is binding.
  void declare(std::string_view element, std::string_view attribute, Type type) {
    types_[std::string(element)].emplace(attribute, type);
  }

  /// Gives each ID and each reference among the attributes a name that says so.
  void mark(const Name& element, std::span<Attribute> attributes) {
    const auto declared = types_.find(element.qualified);
    if (declared == types_.end()) return;
    for (Attribute& attribute : attributes) {
      const auto found = declared->second.find(attribute.name->qualified);
      if (found == declared->second.end() || found->second == Type::other) continue;
      Name*& marked = marked_names_[{attribute.name, found->second}];
      if (marked == nullptr) marked = arena_.make(*attribute.name);
      (found->second == Type::id ? marked->is_id : marked->is_idref) = true;
      attribute.name = marked;
    }
  }

 private:
  Arena& arena_;
  /// It is looked up by the name of the element, and then by that of the attribute.
  std::map<std::string, std::map<std::string, Type, std::less<>>, std::less<>> types_;
  std::map<std::pair<const Name*, Type>, Name*> marked_names_;
};

}  // namespace oddsmith::xml
