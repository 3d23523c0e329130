#include "schema/model/exclusion.hpp"

#include <fmt/core.h>

namespace oddsmith {

SourceLocation Exclusion::location(std::string_view key) const {
  if (origin == nullptr) return {};
  if (reason == Reason::deleted) return origin->value_location("ident");
  return reason == Reason::excepted ? origin->value_location("except", key)
                                    : origin->location_of("include");
}

std::string Exclusion::explain(std::string_view key) const {
  if (reason == Reason::module_left_out) {
    if (module.empty()) return fmt::format("'{}' is in the source, but nothing selects it", key);
    return fmt::format("'{}' is in module {}, which the schema does not include", key, module);
  }
  const Place place = to_place(location(key));
  const std::string where = fmt::format("{}:{}", place.file, place.line);
  if (reason == Reason::deleted) return fmt::format("'{}' is deleted at {}", key, where);
  return fmt::format("'{}' is in module {}, but the moduleRef at {} leaves it out", key, module,
                     where);
}

}  // namespace oddsmith
