#include "output/schema_writers/approximations.hpp"

#include <fmt/core.h>

#include <unordered_set>

namespace oddsmith::schema_writers {
namespace {

constexpr StringTable<Approximation, 8> codes{{
    {"lost-root", Approximation::root},
    {"lost-order", Approximation::order},
    {"lost-count", Approximation::count},
    {"lost-text", Approximation::text},
    {"lost-datatype", Approximation::datatype},
    {"lost-attribute-ties", Approximation::tied_attributes},
    {"lost-namesakes", Approximation::same_name_elements},
    {"lost-wildcard", Approximation::wildcard},
}};

}  // namespace

void Approximations::report(std::string_view language, std::string_view (*explain)(Approximation),
                            Diagnostics& diagnostics) const {
  for (const auto& [approximation, places] : places_) {
    StringViews names;
    std::unordered_set<const automata::ElementType*> seen;
    for (const auto* place : places) {
      if (seen.insert(place).second) names.push_back(place->name.local);
    }
    diagnostics.note({std::string(name_for(codes, approximation)),
                      {},
                      fmt::format("{} {}", language, explain(approximation)),
                      names.empty() ? "" : "this affects " + quoted_list(names, "and")});
  }
}

}  // namespace oddsmith::schema_writers
