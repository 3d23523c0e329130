#pragma once

#include <exception>
#include <utility>

#include "schema/xpath/syntax/expression.hpp"

/// This header holds the values of variables. Each has one place, and a scope that binds it puts
/// the earlier value back, which is all that recursion needs.
namespace oddsmith::xpath {

struct Variable {
  std::optional<Sequence> value;
  std::exception_ptr error;  ///< Its expression has failed, which matters only if it is used.
  /// A variable of the schema has these, and gets its value when it is first used.
  const Expression* definition = nullptr;
  const Item* focus = nullptr;
  bool is_being_evaluated = false;
  /// If this is set, it is the value. current() changes too often to be copied each time.
  const Item* borrowed = nullptr;
};

/// Lends a variable an item until the end of a scope.
class ScopedItem {
 public:
  ScopedItem(Variable& variable, const Item& item)
      : variable_(variable), before_(std::exchange(variable.borrowed, &item)) {}
  ScopedItem(const ScopedItem&) = delete;
  ScopedItem& operator=(const ScopedItem&) = delete;
  ~ScopedItem() { variable_.borrowed = before_; }

 private:
  Variable& variable_;
  const Item* before_;
};

/// Gives a variable a value until the end of a scope.
class ScopedVariable {
 public:
  ScopedVariable(Variable& variable, Variable value)
      : variable_(variable), before_(std::exchange(variable, std::move(value))) {}
  ScopedVariable(const ScopedVariable&) = delete;
  ScopedVariable& operator=(const ScopedVariable&) = delete;
  ~ScopedVariable() { variable_ = std::move(before_); }

 private:
  Variable& variable_;
  Variable before_;
};

/// Does the same for any number of variables.
class ScopedVariables {
 public:
  ScopedVariables() = default;
  ScopedVariables(const ScopedVariables&) = delete;
  ScopedVariables& operator=(const ScopedVariables&) = delete;
  ~ScopedVariables() {
    for (auto& [variable, before] : saved_) *variable = std::move(before);
  }

  /// Each variable may be bound once.
  void bind(Variable& variable, Variable value) {
    saved_.emplace_back(&variable, std::exchange(variable, std::move(value)));
  }

 private:
  std::vector<std::pair<Variable*, Variable>> saved_;
};

}  // namespace oddsmith::xpath
