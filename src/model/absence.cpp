#include "model/absence.hpp"

#include <fmt/core.h>

namespace oddsmith {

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

}  // namespace oddsmith
