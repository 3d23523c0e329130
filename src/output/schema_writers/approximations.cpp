#include "output/schema_writers/approximations.hpp"

#include <fmt/core.h>

#include <unordered_set>

namespace oddsmith::schema_writers {
namespace {

Code code_for(Approximation approximation) {
  switch (approximation) {
    case Approximation::root: return Code::lost_root;
    case Approximation::order: return Code::lost_order;
    case Approximation::count: return Code::lost_count;
    case Approximation::text: return Code::lost_text;
    case Approximation::datatype: return Code::lost_datatype;
    case Approximation::tied_attributes: return Code::lost_attribute_ties;
    case Approximation::same_name_elements: return Code::lost_namesakes;
    case Approximation::wildcard: break;
  }
  return Code::lost_wildcard;
}

}  // namespace

void Approximations::report(std::string_view language, std::string_view (*explain)(Approximation),
                            Diagnostics& diagnostics) const {
  for (const auto& [approximation, places] : places_) {
    StringViews names;
    std::unordered_set<const automata::ElementType*> seen;
    for (const auto* place : places) {
      if (seen.insert(place).second) names.push_back(place->name.local);
    }
    diagnostics.add({code_for(approximation),
                     {},
                     fmt::format("{} {}", language, explain(approximation)),
                     names.empty() ? "" : "this affects " + quoted_list(names, "and")});
  }
}

}  // namespace oddsmith::schema_writers
