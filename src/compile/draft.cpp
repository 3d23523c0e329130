#include "compile/draft.hpp"

#include <fmt/core.h>

#include "base/spelling.hpp"

namespace oddsmith::compile {

Position Absence::position(std::string_view key) const {
  if (origin == nullptr) return {};
  if (cause == Cause::deleted) return origin->value_position("ident");
  return cause == Cause::excepted ? origin->value_position("except", key)
                                  : origin->position_of("include");
}

std::string Absence::explain(std::string_view key) const {
  if (cause == Cause::module_left_out) {
    if (module.empty()) return fmt::format("'{}' is in the source, but nothing selects it", key);
    return fmt::format("'{}' is in module {}, which the schema does not include", key, module);
  }
  const Place place = locate(position(key));
  const std::string where = fmt::format("{}:{}", place.file, place.line);
  if (cause == Cause::deleted) return fmt::format("'{}' is deleted at {}", key, where);
  return fmt::format("'{}' is in module {}, but the moduleRef at {} leaves it out", key, module,
                     where);
}

const Absence* Draft::absence_of(std::string_view key) const {
  const auto found = absences.find(key);
  return found == absences.end() ? nullptr : &found->second;
}

std::string Draft::hint_for(std::string_view key, SpecKind kind) const {
  if (const Spec* other = specs.find(key)) {
    return fmt::format("'{}' is declared by <{}>", key, tag_of(other->kind));
  }
  if (const Absence* absence = absence_of(key)) return absence->explain(key);
  Words candidates = specs.idents(kind);
  for (const auto& [other, absence] : absences) {
    if (kind == SpecKind::pattern || are_akin(absence.kind, kind)) candidates.push_back(other);
  }
  // Datatypes changed their names in P5 3.0.
  const std::string renamed = fmt::format("tei{}", key);
  return contains(candidates, renamed) ? fmt::format("did you mean '{}'?", renamed)
                                       : did_you_mean(key, candidates);
}

}  // namespace oddsmith::compile
