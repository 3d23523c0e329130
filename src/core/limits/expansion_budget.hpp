#pragma once

#include <cstddef>

#include "core/diagnostics/source_location.hpp"

/// This header guards against entities and includes that expand without bound, as in a "billion
/// laughs" file.
namespace oddsmith {

/// Keeps account of what entities and includes add, since a few lines can stand for gigabytes.
class ExpansionBudget {
 public:
  /// Throws DiagnosticError past the limit.
  void add(std::size_t nodes, std::size_t bytes, SourceLocation at);

  /// To start on an entity or a file takes as long as to make several nodes.
  void add_entity(std::size_t bytes, SourceLocation at) { add(5, bytes, at); }
  void add_file(SourceLocation at) { add(40, 0, at); }

  /// Raises the limit in proportion to text that is read for the first time.
  void allow_for(std::size_t input_bytes) { input_bytes_ += input_bytes; }

 private:
  std::size_t input_bytes_ = 0;
  std::size_t nodes_ = 0;
  std::size_t bytes_ = 0;
};

}  // namespace oddsmith
