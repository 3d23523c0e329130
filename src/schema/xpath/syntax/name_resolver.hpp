#pragma once

#include "schema/xpath/syntax/parser.hpp"

/// This header gives the names in an expression their meaning while it is parsed: prefixes, types,
/// variables and functions.
namespace oddsmith::xpath {

/// A syntax error matters more than an unknown name, so the error for a name is deferred until the
/// whole expression has been read.
class NameResolver {
 public:
  explicit NameResolver(StaticContext scope) : scope_(std::move(scope)) {}

  const StaticContext& scope() const { return scope_; }
  bool xpath1_compat() const { return scope_.environment->xpath1_compat; }

  QName resolve_name(std::string_view name, std::string_view default_namespace = "");
  /// The name of a type takes the same default namespace as that of an element.
  QName resolve_element_name(std::string_view name);
  std::string_view resolve_type(std::string_view name);
  /// Does the same for the target of a cast, which may be a list but cannot be abstract.
  SingleType resolve_target_type(std::string_view name);

  Operand variable(std::string_view name);
  Operand call(std::string_view name, Operands arguments);
  /// Makes `name#arity`.
  Operand function_reference(std::string_view name, const Integer& arity);

  Slot new_slot() const { return scope_.program->slot_count++; }
  /// Brings a variable into scope, and returns its slot.
  Slot open_variable(std::string_view name);
  void close_variable() { scope_.variables.pop_back(); }

  void need_namespace_nodes() const { scope_.program->namespace_nodes = NamespaceNodes::made; }

  void defer_error(const std::string& message, Error::Kind kind = Error::Kind::other,
                   Hint hint = {});
  /// Throws the first error that was deferred, if there is one.
  void finish() const {
    if (first_error_) throw Error(*first_error_);
  }

 private:
  Operand call_in_library(const Function& function, Operands arguments);
  Operand unknown_function(const QName& name, std::size_t arity);
  void check_literals(std::string_view function, const Operands& arguments);

  StaticContext scope_;
  std::optional<Error> first_error_;
};

}  // namespace oddsmith::xpath
