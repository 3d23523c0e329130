#include "analysis/validation/ids.hpp"

#include <fmt/core.h>

#include "core/diagnostics/suggestions.hpp"
#include "schema/grammar/ids.hpp"

namespace oddsmith::validation {
namespace {

/// Where a wildcard matches too, the grammar does not say that the value is an ID.
grammar::IdType id_type_of(const grammar::SimplePattern* attributes) {
  if (attributes->kind == grammar::Kind::attribute) return grammar::id_type(*attributes->first);
  const grammar::IdType type = id_type_of(attributes->first);
  return type == id_type_of(attributes->second) ? type : grammar::IdType::none;
}

}  // namespace

void Ids::note(const grammar::SimplePattern* matched, const xml::Attribute& attribute,
               SourceLocation at) {
  const grammar::IdType type = id_type_of(matched);
  if (type == grammar::IdType::none) return;
  if (type != grammar::IdType::id) {
    for (const auto word : split_whitespace(attribute.value)) {
      if (std::string id(word); !ids_.contains(id))
        pending_.try_emplace(std::move(id), Reference{at, std::string(attribute.name->qualified)});
    }
    return;
  }
  const auto [entry, is_new] = ids_.try_emplace(std::string(trim(attribute.value)), at);
  const auto& first = *entry;
  if (is_new) {
    pending_.erase(first.first);
    return;
  }
  errors_.add(at, Subject::attribute(attribute.name->qualified), [&] {
    return Message{Code::duplicate_id,
                   {},
                   fmt::format("the ID '{}' is used twice", first.first),
                   first.second == at ? "what holds it is included more than once" : "",
                   first.second,
                   "it is first used here"};
  });
}

void Ids::check_references() {
  if (pending_.empty()) return;
  StringViews known;
  for (const auto& entry : ids_) known.push_back(entry.first);
  const NameIndex index(std::move(known));
  for (const auto& entry : pending_) {
    errors_.add(entry.second.at, Subject::attribute(entry.second.attribute), [&] {
      const auto meant = index.closest_match(entry.first);
      return Message{Code::unknown_id,
                     {},
                     fmt::format("no element has the ID '{}'", entry.first),
                     meant ? suggest(entry.first, *meant) : Hint()};
    });
  }
}

}  // namespace oddsmith::validation
