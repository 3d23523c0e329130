#include "base/trail.hpp"

#include <fmt/core.h>

#include <span>

#include "base/failure.hpp"
#include "base/text.hpp"

namespace oddsmith {

Trail::Step Trail::enter(std::string_view name, Position at) {
  const auto first = std::find(names_.begin(), names_.end(), name);
  if (first != names_.end()) {
    const std::string cycle = join(std::span(first, names_.end()), " -> ");
    throw Failure(at, "cycle", fmt::format("{} form a cycle: {} -> {}", what_, cycle, name),
                  "remove one of these links");
  }
  if (names_.size() == limit_) {
    throw Failure(at, "limit", fmt::format("{} are nested more than {} deep", what_, limit_));
  }
  names_.emplace_back(name);
  return Step(*this);
}

}  // namespace oddsmith
