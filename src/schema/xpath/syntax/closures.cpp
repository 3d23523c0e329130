#include "schema/xpath/syntax/closures.hpp"

#include <fmt/core.h>

namespace oddsmith::xpath {

std::set<Slot> free_variables(const Expression& expression) {
  if (const auto* variable = expression.as<expr::VariableRef>()) return {variable->slot};
  std::set<Slot> all;
  for (const Child& child : children_of(expression)) {
    std::set<Slot> inner = free_variables(*child.operand);
    for (const Slot bound : child.binds) inner.erase(bound);
    all.merge(inner);
  }
  return all;
}

Operand make_closure(expr::InlineFunction function) {
  const std::set<Slot> captured = free_variables({function});
  function.captured.assign(captured.begin(), captured.end());
  return make(std::move(function));
}

Operand with_conversions(Operand body, std::span<const Slot> parameters, const Signature& signature,
                         std::string_view function) {
  body =
      make_conversion(std::move(body), signature.result, fmt::format("the result of {}", function));
  for (std::size_t i = parameters.size(); i-- > 0;) {
    if (signature.parameters[i].allows_anything()) continue;
    Operand value = make_conversion(make(expr::VariableRef{parameters[i]}), signature.parameters[i],
                                    fmt::format("argument {} of {}", i + 1, function));
    body = make(expr::Let{{parameters[i], std::move(value), std::move(body)}, true});
  }
  return body;
}

Operand mark_tail_calls(const Operand& body, UserFunction& function) {
  Expression marked = *body;
  if (auto* call = std::get_if<expr::UserFunctionCall>(&marked.node);
      call != nullptr && call->function == &function) {
    call->is_tail_call = function.has_tail_calls = true;
  } else if (auto* let = std::get_if<expr::Let>(&marked.node)) {
    let->binding.body = mark_tail_calls(let->binding.body, function);
  } else if (auto* choice = std::get_if<expr::If>(&marked.node)) {
    choice->then_branch = mark_tail_calls(choice->then_branch, function);
    choice->else_branch = mark_tail_calls(choice->else_branch, function);
  }
  return make_operand(std::move(marked));
}

Operand make_partial_application(Operands operands, Program& program,
                                 const std::function<Operand(Operands)>& make_call) {
  expr::InlineFunction function{.captures_focus = true};
  std::vector<Binding> given;
  for (Operand& each : operands) {
    const Slot slot = program.slot_count++;
    if (each) {
      given.push_back({slot, each});
    } else {
      function.parameters.push_back(slot);
    }
    each = make(expr::VariableRef{slot});
  }
  function.body = make_call(std::move(operands));
  Operand result = make_closure(std::move(function));
  for (Binding& each : given) {
    each.body = std::move(result);
    result = make(expr::Let{std::move(each), true});
  }
  return result;
}

}  // namespace oddsmith::xpath
