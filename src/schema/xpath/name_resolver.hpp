#pragma once

#include "schema/xpath/parser.hpp"

/// This header gives the names in an expression their meaning while it is parsed: prefixes, types,
/// variables and functions.
namespace oddsmith::xpath {

/// A syntax error matters more than an unknown name, so the error for a name is deferred until the
/// whole expression has been read.
class NameResolver {
 public:
  explicit NameResolver(StaticContext scope) : scope_(std::move(scope)) {}

  bool xpath1_compat() const { return scope_.xpath1_compat; }

  /// Returns the namespace and the local name.
  std::pair<std::string, std::string_view> resolve_name(std::string_view name,
                                                        std::string_view default_namespace);
  std::string_view resolve_type(std::string_view name);
  Expression variable(std::string_view name);
  Expression call(std::string_view name, std::vector<Expression> arguments);

  /// Brings a variable into scope, and returns its slot.
  std::size_t open_variable(std::string_view name) {
    return scope_.variables.emplace_back(name, scope_.requirements->slot_count++).second;
  }
  void close_variable() { scope_.variables.pop_back(); }

  void need_namespace_nodes() { scope_.requirements->namespace_nodes = NamespaceNodes::made; }

  void defer_error(const std::string& message, Error::Kind kind = Error::Kind::other,
                   Hint hint = {});
  /// Throws the first error that was deferred, if there is one.
  void finish() const {
    if (first_error_) throw Error(*first_error_);
  }

 private:
  std::string namespace_for(std::string_view prefix);
  Expression constructor(std::string_view name, std::vector<Expression> arguments);
  void check_literals(std::string_view function, const std::vector<Expression>& arguments);

  StaticContext scope_;
  std::optional<Error> first_error_;
};

}  // namespace oddsmith::xpath
