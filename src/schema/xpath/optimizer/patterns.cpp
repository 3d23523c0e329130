#include <algorithm>

#include "schema/xpath/optimizer/optimizer.hpp"
#include "schema/xpath/optimizer/predicates.hpp"
#include "schema/xpath/optimizer/rewrites.hpp"

namespace oddsmith::xpath {
namespace {

/// Turns paths of child and attribute steps into patterns that need look only at a node's
/// ancestors.
class PatternCompiler {
 public:
  explicit PatternCompiler(Program& program) : program_(program) {}

  Pattern compile(const Operand& expression) {
    if (expression->is<expr::Root>()) return {{{.test = {XdmNode::Kind::document}}}};
    if (const expr::SetOperation* set = as_union(*expression)) {
      Pattern both = compile(set->left);
      for (PathPattern& each : compile(set->right)) both.push_back(std::move(each));
      return both;
    }
    if (auto step = compile_step(expression)) return {{std::move(*step)}};
    const auto* path = expression->as<expr::Path>();
    auto result = path == nullptr ? std::nullopt : compile_path(*path);
    return result ? std::move(*result) : by_definition(expression);
  }

 private:
  static const expr::SetOperation* as_union(const Expression& expression) {
    const auto* set = expression.as<expr::SetOperation>();
    return set != nullptr && set->op == SetOp::set_union ? set : nullptr;
  }

  Pattern by_definition(const Operand& expression) {
    const Operand everywhere =
        make(expr::Path{make(expr::Root{}), make(expr::AxisStep{Axis::descendant_or_self})});
    return {{{.selection = optimize(make(expr::Path{everywhere, expression}), program_)}}};
  }

  std::optional<Pattern> compile_path(const expr::Path& path) {
    constexpr std::size_t max_alternatives = 256;
    std::vector<PatternStep> last_steps;
    if (!add_alternative_steps(path.right, last_steps)) return std::nullopt;
    const auto* before = path.left->as<expr::Path>();
    const bool is_at_any_depth = before != nullptr && is_any_depth_step(*before->right);
    Pattern starts = compile(is_at_any_depth ? before->left : path.left);
    for (PathPattern& start : starts) {
      for (Operand& each : start.back().conditions) each = with_memo_for_item(each, program_);
    }
    if (last_steps.size() > 1 && starts.size() * last_steps.size() > max_alternatives)
      return std::nullopt;
    Pattern all;
    for (const PathPattern& start : starts) {
      for (PatternStep step : last_steps) {
        step.is_at_any_depth = step.is_at_any_depth || is_at_any_depth;
        all.emplace_back(start).push_back(std::move(step));
      }
    }
    return all;
  }

  bool add_alternative_steps(const Operand& expression, std::vector<PatternStep>& steps) {
    if (const expr::SetOperation* set = as_union(*expression))
      return add_alternative_steps(set->left, steps) && add_alternative_steps(set->right, steps);
    auto step = compile_step(expression);
    if (step) steps.push_back(std::move(*step));
    return step.has_value();
  }

  std::optional<PatternStep> compile_step(const Operand& expression) {
    const auto* step = expression->as<expr::AxisStep>();
    if (step == nullptr) return std::nullopt;
    const bool counts_positions =
        std::any_of(step->predicates.begin(), step->predicates.end(),
                    [](const Predicate& each) { return is_positional(each.test); });
    const bool is_descendant = step->axis == Axis::descendant && !counts_positions;
    if (step->axis != Axis::child && step->axis != Axis::attribute && !is_descendant)
      return std::nullopt;
    PatternStep result{.axis = is_descendant ? Axis::child : step->axis,
                       .test = step->test,
                       .is_at_any_depth = is_descendant};
    if (counts_positions) {
      const Operand parent = make(expr::AxisStep{Axis::parent});
      result.selection = optimize(make(expr::Path{parent, expression}), program_);
      return result;
    }
    for (const Predicate& each : step->predicates)
      result.conditions.push_back(optimize(each.test, program_));
    return result;
  }

  Program& program_;
};

}  // namespace

Pattern compile_pattern(const Operand& expression, Program& program) {
  return PatternCompiler(program).compile(expression);
}

}  // namespace oddsmith::xpath
