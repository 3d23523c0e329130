#include "core/limits/expansion_budget.hpp"

#include "core/diagnostics/error.hpp"
#include "core/limits/limits.hpp"

namespace oddsmith {

void ExpansionBudget::add(std::size_t nodes, std::size_t bytes, SourceLocation at) {
  nodes_ += nodes;
  bytes_ += bytes;
  if (nodes_ > limits::expanded_nodes + input_bytes_ ||
      bytes_ > limits::expanded_bytes + 10 * input_bytes_) {
    throw DiagnosticError(at, Code::limit, "entities and includes expand to more than the limit",
                          "look for one that uses another many times over");
  }
}

}  // namespace oddsmith
