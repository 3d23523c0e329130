#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics/source_location.hpp"
#include "core/limits/limits.hpp"

/// This header detects cycles among includes, classes, groups and the like.
namespace oddsmith {

/// The chain of things being expanded, one inside another. It finds cycles and spells them out.
class ExpansionStack {
 public:
  /// `what` is the plural that messages use: "includes", "classes".
  explicit ExpansionStack(std::string what, std::size_t limit = limits::include_depth)
      : what_(std::move(what)), limit_(limit) {}

  /// It takes the name off the stack again when it goes out of scope.
  class Guard {
   public:
    explicit Guard(ExpansionStack& stack) : stack_(stack) {}
    Guard(const Guard&) = delete;
    Guard& operator=(const Guard&) = delete;
    ~Guard() { stack_.names_.pop_back(); }

   private:
    ExpansionStack& stack_;
  };

  /// Throws DiagnosticError if `name` is on the stack already, or if the stack is too deep.
  [[nodiscard]] Guard enter(std::string_view name, SourceLocation at);

 private:
  std::string what_;
  std::size_t limit_;
  std::vector<std::string> names_;
};

}  // namespace oddsmith
