#include "legacy/migrate/shared_entities.hpp"

#include <fmt/core.h>

#include "legacy/p4/customisation.hpp"
#include "schema/dtd/lexer.hpp"

namespace oddsmith::migrate {
namespace {

bool holds_tags(const dtd::Entity& entity) {
  return !entity.is_parameter && entity.is_effective && entity.kind == dtd::Entity::Kind::text &&
         entity.text && entity.text->size() > 1 && contains(*entity.text, '<');
}

/// Returns the prolog of a document with the same DTD, whose root may hold anything.
std::string trial_prolog(const sgml::ParseResult& parsed) {
  const std::string_view bytes = parsed.document->bytes;
  const bool has_main_file =
      std::any_of(parsed.files.begin(), parsed.files.end(),
                  [](const sgml::File& each) { return each.entity.empty(); });
  return fmt::format("{0}<!DOCTYPE {1} {2} [{3}\n<!ELEMENT {1} - - ANY>]><{1}>",
                     bytes.substr(0, parsed.doctype.offset), sgml::placeholder_root,
                     has_main_file ? "SYSTEM" : "",
                     dtd::internal_subset(bytes.substr(parsed.doctype.offset)));
}

}  // namespace

std::map<std::string, std::string> convert_entities_with_tags(const sgml::Input& input,
                                                              const sgml::ParseResult& parsed,
                                                              const dtd::Dtd& target,
                                                              xml::ResourceLoader& loader,
                                                              MigrationReport& notes) {
  sgml::Input trial = input;
  trial.needs_instance = true;
  trial.entity_overrides[""] = p4::selection_of(parsed).driver;
  std::string& text = trial.document.bytes = trial_prolog(parsed);
  std::map<std::size_t, const dtd::Entity*> by_offset;
  for (const dtd::Entity& entity : parsed.dtd.entities) {
    if (!holds_tags(entity)) continue;
    by_offset[text.size()] = &entity;
    text += fmt::format("<{0}>&{1};</{0}>\n", sgml::placeholder_root, entity.name);
  }
  if (by_offset.empty()) return {};
  text += fmt::format("</{}>", sgml::placeholder_root);

  xml::Arena arena;
  const sgml::ParseResult result = sgml::parse(std::move(trial), loader, arena);
  MigrationReport unwanted;
  const auto keep_no_file = [](const std::string& uri, const std::string& /*text*/) { return uri; };
  Instance instance = convert_instance(result, target, {true, keep_no_file}, unwanted);
  for (const Message& error : result.errors) {
    const auto next = by_offset.upper_bound(error.at.offset);
    if (error.at.text == result.document && next != by_offset.begin() &&
        error.code != Code::unknown_id && error.code != Code::duplicate_id)
      instance.entity_texts.erase(std::prev(next)->second->name);
  }
  std::map<std::string, std::string> texts;
  for (const auto& [offset, entity] : by_offset) {
    if (const auto found = instance.entity_texts.find(entity->name);
        found != instance.entity_texts.end()) {
      texts[entity->name] = found->second;
    } else {
      notes.add(Code::needs_a_person, entity->at,
                "XML cannot refer to an entity whose tags are not whole, valid elements; its text "
                "stays as it is",
                entity->name);
    }
  }
  return texts;
}

}  // namespace oddsmith::migrate
