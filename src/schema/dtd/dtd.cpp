#include "schema/dtd/dtd.hpp"

namespace oddsmith::dtd {
namespace {

/// Returns the declaration of exactly this name, or else one whose name differs in case.
template <class Declared>
const Declared* find_by_name(const std::vector<Declared>& items, std::string_view name) {
  const Declared* found = nullptr;
  for (const Declared& item : items) {
    if (item.name == name) return &item;
    if (found == nullptr && iequals(item.name, name)) found = &item;
  }
  return found;
}

}  // namespace

const AttributeDef* ElementDecl::find(std::string_view attribute) const {
  return find_by_name(attributes, attribute);
}

const ElementDecl* Dtd::find(std::string_view element) const {
  return find_by_name(elements, element);
}

const Entity* Dtd::find_entity(std::string_view name, bool is_parameter) const {
  const auto found = std::find_if(entities.begin(), entities.end(), [&](const Entity& each) {
    return each.is_parameter == is_parameter && each.name == name;
  });
  return found == entities.end() ? nullptr : &*found;
}

std::string_view Dtd::parameter(std::string_view name) const {
  const Entity* entity = find_parameter_entity(name);
  return entity != nullptr && entity->text ? trim(*entity->text) : "";
}

void Dtd::forget_entities_of(const SourceText* text) {
  std::erase_if(entities, [&](const Entity& each) { return each.at.text == text; });
  for (Entity& entity : entities)
    entity.is_effective = find_entity(entity.name, entity.is_parameter) == &entity;
}

bool Dtd::includes(std::string_view name) const { return iequals(parameter(name), "INCLUDE"); }

}  // namespace oddsmith::dtd
