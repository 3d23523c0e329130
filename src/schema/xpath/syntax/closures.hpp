#pragma once

#include "schema/xpath/syntax/program.hpp"

/// This header makes the expressions that define functions.
namespace oddsmith::xpath {

/// Returns the variables that an expression uses and does not bind itself.
std::set<Slot> free_variables(const Expression& expression);

/// Finds the variables that the function must capture.
Operand make_closure(expr::InlineFunction function);

/// Returns a body that first converts each parameter to its declared type, and last the result.
/// `function` is what messages call it.
Operand with_conversions(Operand body, std::span<const Slot> parameters, const Signature& signature,
                         std::string_view function);

/// Returns the body of a function with its tail calls marked, and sets `has_tail_calls` if it has
/// any.
Operand mark_tail_calls(const Operand& body, UserFunction& function);

/// Makes a partial function application. Each operand that is null stands for a `?`, and the others
/// are evaluated at once. `make_call` builds the call from operands that are all given.
Operand make_partial_application(Operands operands, Program& program,
                                 const std::function<Operand(Operands)>& make_call);

}  // namespace oddsmith::xpath
