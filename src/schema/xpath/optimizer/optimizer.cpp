#include "schema/xpath/optimizer/optimizer.hpp"

#include <algorithm>

#include "core/base/overloaded.hpp"
#include "schema/xpath/functions/library.hpp"
#include "schema/xpath/optimizer/dependencies.hpp"
#include "schema/xpath/optimizer/lookups.hpp"
#include "schema/xpath/optimizer/predicates.hpp"
#include "schema/xpath/optimizer/rewrites.hpp"

namespace oddsmith::xpath {
namespace {

/// Tells whether the time for an expression can grow with the size of a document or a list.
bool may_be_costly(const Expression& expression) {
  if (const auto* step = expression.as<expr::AxisStep>();
      step != nullptr && step->axis != Axis::attribute && step->axis != Axis::self &&
      step->axis != Axis::parent)
    return true;
  const std::vector<Child> children = children_of(expression);
  return expression.is<expr::VariableRef, expr::Root, expr::Range, expr::UserFunctionCall,
                       expr::MapConstructor>() ||
         (expression.is<expr::FunctionCall>() && !children.empty()) ||
         children.size() >= Sequence::min_long_size ||
         std::any_of(children.begin(), children.end(),
                     [](const Child& each) { return may_be_costly(*each.operand); });
}

/// Outside a loop, an expression is evaluated once for each value of current().
bool can_recur(const Dependencies& depends, bool is_in_loop) {
  return !depends.on_item && !depends.on_position_or_size() &&
         (is_in_loop || !depends.on_current_node());
}

/// Tells whether an input has the same value for all the children of a node.
bool is_decided_by_parent(const Operand& input) {
  if (const auto* path = input->as<expr::Path>()) return is_decided_by_parent(path->left);
  const auto* step = input->as<expr::AxisStep>();
  return step == nullptr ? input->is<expr::Root>() : step->axis != Axis::ancestor_or_self;
}

/// Works from the leaves up. A parent decides which of its children get an expr::Memo, so the
/// rewrites see each child bare.
class Optimizer {
 public:
  explicit Optimizer(Program& program) : program_(program) {}

  Operand optimize_whole(const Operand& expression) {
    const Operand inner = optimize_node(expression, false);
    return with_memo(inner, dependencies_of(inner), false);
  }

 private:
  Operand optimize_node(const Operand& original, bool is_in_loop) {
    const Operand rewritten =
        make_operand(rewrite(replace_children(*original, [&](const Child& child) {
          return optimize_node(child.operand, is_in_loop || child.is_repeated);
        })));
    const Dependencies outer = dependencies_of(rewritten);
    Expression result = replace_children(*rewritten, [&](const Child& child) {
      if (goes_up(*rewritten)) return with_memo_for_item(child.operand, program_);
      const Dependencies inner = dependencies_of(child.operand);
      const bool is_covered = !child.is_repeated && can_recur(outer, is_in_loop) &&
                              inner.inputs.size() >= outer.inputs.size();
      return is_covered ? child.operand
                        : with_memo(child.operand, inner, is_in_loop || child.is_repeated);
    });
    add_plans(result);
    return make_operand(std::move(result));
  }

  Operand with_memo(const Operand& expression, const Dependencies& depends, bool is_in_loop) {
    if (!can_recur(depends, is_in_loop) || expression->is<expr::Memo>() || as_input(expression) ||
        !may_be_costly(*expression))
      return expression;
    const Operands inputs = depends.all_inputs();
    return make(expr::Memo{program_.memo_count++, expression, inputs,
                           std::all_of(inputs.begin(), inputs.end(), is_decided_by_parent)});
  }

  void add_plans(Expression& expression) {
    const auto plan_path = [](auto& path) {
      path.plan = plan_loop(path.right, Outcome::has_items, std::nullopt);
    };
    std::visit(
        Overloaded{
            [&](expr::AxisStep& step) {
              step.predicates = plan_predicates(step.predicates);
              step.shared_test = &*program_.node_tests.insert(step.test).first;
            },
            [](expr::Filter& filter) { filter.predicates = plan_predicates(filter.predicates); },
            [&](expr::Path& path) { plan_path(path); },
            [&](expr::SimpleMap& map) { plan_path(map); },
            [](expr::For& loop) {
              loop.plan = plan_loop(loop.binding.body, Outcome::has_items, loop.binding.slot);
            },
            [](expr::Quantified& loop) {
              const bool is_some = loop.quantifier == Quantifier::some;
              loop.plan =
                  plan_loop(loop.binding.body, is_some ? Outcome::is_true : Outcome::is_false,
                            loop.binding.slot);
            },
            [](auto& /*other*/) {}},
        expression.node);
  }

  Program& program_;
};

}  // namespace

Operand with_memo_for_item(const Operand& test, Program& program) {
  const Dependencies depends = dependencies_of(test);
  if (depends.on_position_or_size() || depends.on_current_node() || test->is<expr::Memo>() ||
      !may_be_costly(*test))
    return test;
  Operands inputs = depends.inputs_from_variables();
  inputs.push_back(make(expr::ContextItem{}));
  return make(expr::Memo{program.memo_count++, test, std::move(inputs)});
}

Operand optimize(const Operand& expression, Program& program) {
  return program.is_optimized ? Optimizer(program).optimize_whole(expression) : expression;
}

}  // namespace oddsmith::xpath
