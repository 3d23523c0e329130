#pragma once

#include <map>
#include <span>
#include <string>

#include "core/xml/arena.hpp"

/// This header remembers which attributes a DTD declares to be IDs, so that the parser can mark
/// them.
namespace oddsmith::xml {

/// Collects the attribute declarations of one document's DTD.
class DeclaredIds {
 public:
  explicit DeclaredIds(Arena& arena) : arena_(arena) {}

  /// Takes every attribute, since the first declaration of one is binding.
  void declare(std::string_view element, std::string_view attribute, bool is_id) {
    is_id_[std::string(element)].emplace(attribute, is_id);
  }

  /// Gives each ID among the attributes a name that says so.
  void mark(const Name& element, std::span<Attribute> attributes) {
    const auto declared = is_id_.find(element.qualified);
    if (declared == is_id_.end()) return;
    for (Attribute& attribute : attributes) {
      const auto found = declared->second.find(attribute.name->qualified);
      if (found == declared->second.end() || !found->second) continue;
      const Name*& id = id_names_[attribute.name];
      if (id == nullptr) id = arena_.as_id(*attribute.name);
      attribute.name = id;
    }
  }

 private:
  Arena& arena_;
  /// It is looked up by the name of the element, and then by that of the attribute.
  std::map<std::string, std::map<std::string, bool, std::less<>>, std::less<>> is_id_;
  std::map<const Name*, const Name*> id_names_;
};

}  // namespace oddsmith::xml
