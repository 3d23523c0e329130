#include "core/limits/expansion_stack.hpp"

#include <fmt/core.h>

#include <span>

#include "core/base/text.hpp"
#include "core/diagnostics/error.hpp"

namespace oddsmith {

ExpansionStack::Guard ExpansionStack::enter(std::string_view name, SourceLocation at) {
  const auto first = std::find(names_.begin(), names_.end(), name);
  if (first != names_.end()) {
    const std::string cycle = join(std::span(first, names_.end()), " -> ");
    throw DiagnosticError(at, Code::cycle,
                          fmt::format("{} form a cycle: {} -> {}", what_, cycle, name),
                          "remove one of these links");
  }
  if (names_.size() == limit_) {
    throw DiagnosticError(at, Code::limit,
                          fmt::format("{} are nested more than {} deep", what_, limit_));
  }
  names_.emplace_back(name);
  return Guard(*this);
}

}  // namespace oddsmith
