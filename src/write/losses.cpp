#include "write/losses.hpp"

#include <fmt/core.h>

#include <unordered_set>

namespace oddsmith::write {
namespace {

constexpr Keywords<Loss, 8> codes{{
    {"lost-root", Loss::root},
    {"lost-order", Loss::order},
    {"lost-count", Loss::count},
    {"lost-text", Loss::text},
    {"lost-datatype", Loss::datatype},
    {"lost-attribute-ties", Loss::tied_attributes},
    {"lost-namesakes", Loss::namesakes},
    {"lost-wildcard", Loss::wildcard},
}};

}  // namespace

void Losses::report(std::string_view language, std::string_view (*explain)(Loss),
                    Diagnostics& diagnostics) const {
  for (const auto& [loss, places] : places_) {
    Words names;
    std::unordered_set<const grammar::ElementType*> seen;
    for (const auto* place : places) {
      if (seen.insert(place).second) names.push_back(place->name.local);
    }
    diagnostics.note({std::string(keyword_of(codes, loss)),
                      {},
                      fmt::format("{} {}", language, explain(loss)),
                      names.empty() ? "" : "this affects " + quoted_list(names, "and")});
  }
}

}  // namespace oddsmith::write
