#include "schema/xpath/evaluator.hpp"

#include <fmt/core.h>

#include <cmath>
#include <ctime>
#include <utility>

#include "core/limits/limits.hpp"
#include "schema/xpath/analysis.hpp"
#include "schema/xpath/casts.hpp"
#include "schema/xpath/functions.hpp"
#include "schema/xpath/numbers.hpp"

namespace oddsmith::xpath {
namespace {

/// Gives a variable a value until the end of a scope.
template <class Value>
class ScopedValue {
 public:
  ScopedValue(Value& variable, Value value)
      : variable_(variable), before_(std::exchange(variable, value)) {}
  ScopedValue(const ScopedValue&) = delete;
  ScopedValue& operator=(const ScopedValue&) = delete;
  ~ScopedValue() { variable_ = before_; }

 private:
  Value& variable_;
  Value before_;
};

bool compare_values(const Item& a, CompareOp op, const Item& b) {
  const auto order = compare(a, b, is_ordering(op));
  if (!order)
    throw Error(fmt::format("xs:{} and xs:{} cannot be compared so", type_name(a), type_name(b)));
  return satisfies(*order, op);
}

/// An untyped value takes the type of the other side.
bool compare_generally(const Item& a, const Item& b, const expr::GeneralComparison& comparison) {
  const CompareOp op = comparison.op;
  if (comparison.xpath1_compat && (a.is_number() || b.is_number() || is_ordering(op)))
    return satisfies(number_of(a) <=> number_of(b), op);
  if (a.type() == Type::untyped && !b.is_text())
    return compare_values(cast(a, b.is_number() ? Type::xs_double : b.type()), op, b);
  if (b.type() == Type::untyped && !a.is_text())
    return compare_values(a, op, cast(b, a.is_number() ? Type::xs_double : a.type()));
  return compare_values(a, op, b);
}

Sequence cast_sequence(Sequence items, SingleType type) {
  if (items.size() > 1 || (items.empty() && !type.allows_empty))
    throw Error(fmt::format("a cast takes one value, but has {}", items.size()));
  if (!items.empty()) items.front() = cast(items.front(), type.name);
  return items;
}

}  // namespace

Evaluator::Evaluator(EvalRequirements requirements, std::span<const Key> keys,
                     xml::StreamingParser& parser, Regexes& regexes)
    : variables_(requirements.slot_count),
      namespace_nodes_(requirements.namespace_nodes),
      keys_(keys),
      parser_(parser),
      regexes_(regexes),
      now_{datatypes::Seconds(std::time(nullptr)), 0} {}

Sequence Evaluator::evaluate_at(const Expression& expression, const XdmNode& node) {
  const ScopedValue current(current_, &node);
  const ScopedValue nesting(nesting_, nesting_ + 1);
  if (nesting_ > limits::include_depth)
    throw Error("variables or keys depend on one another in a circle");
  const Item item = node_item(node);
  return evaluate(expression, {&item});
}

bool Evaluator::evaluate_boolean_at(const Expression& expression, const XdmNode& node) {
  const ScopedValue current(current_, &node);
  const Item item = node_item(node);
  return evaluate_boolean(expression, {&item});
}

bool Evaluator::matches(const Expression& pattern, const XdmNode& node) {
  const ScopedValue current(current_, &node);
  const ScopedValue nesting(nesting_, nesting_ + 1);
  if (nesting_ > limits::include_depth) throw Error("keys depend on one another in a circle");
  return matches_pattern(pattern, node);
}

Sequence Evaluator::evaluate(const Expression& expression, const Focus& focus) {
  return std::visit([&](const auto& node) { return this->evaluate_node(node, focus); },
                    expression.node);
}

/// Most tests only ask whether there is a node, and need no sequence.
bool Evaluator::evaluate_boolean(const Expression& expression, const Focus& focus) {
  if (const auto* logical = expression.as<expr::Logical>())
    return evaluate_logical(*logical, focus);
  if (const auto* comparison = expression.as<expr::GeneralComparison>())
    return general_compare(*comparison, focus);
  if (const auto* call = expression.as<expr::FunctionCall>()) {
    const std::string_view name = call->function->name;
    if (name == "not" || (name == "empty" && gives_nodes(call->arguments[0])))
      return !evaluate_boolean(call->arguments[0], focus);
    if (name == "boolean" || (name == "exists" && gives_nodes(call->arguments[0])))
      return evaluate_boolean(call->arguments[0], focus);
  }
  if (const auto known = cached(expression, focus)) return effective_boolean_value(known->items());
  return gives_nodes(expression) ? exists(expression, focus)
                                 : effective_boolean_value(evaluate(expression, focus));
}

std::optional<Item> Evaluator::optional_atom(const Expression& expression, const Focus& focus,
                                             bool xpath1_compat) {
  Sequence items = evaluate(expression, focus);
  if (items.size() > 1 && !xpath1_compat)
    throw Error(fmt::format("an operator takes one value, but has {}", items.size()));
  return items.empty() ? std::nullopt : std::optional(atomize(std::move(items.front())));
}

std::shared_ptr<IndexedSequence> Evaluator::cached(const Expression& expression,
                                                   const Focus& focus) {
  if (const auto* variable = expression.as<expr::VariableRef>()) return value_of(variable->slot);
  const auto* path = expression.as<expr::Path>();
  if (path == nullptr || !path->is_constant) return nullptr;
  return constant_value(*path, focus);
}

std::shared_ptr<IndexedSequence> Evaluator::constant_value(const expr::Path& path,
                                                           const Focus& focus) {
  auto& known = constants_[{&path, &require_node(*focus.item).root()}];
  if (!known) known = std::make_shared<IndexedSequence>(follow(path, focus));
  return known;
}

std::shared_ptr<IndexedSequence> Evaluator::value_of(std::size_t slot) {
  Variable& variable = variables_[slot];
  if (!variable.value && variable.definition == nullptr)
    throw Error("a variable is used outside its rule");
  if (!variable.value)
    variable.value =
        std::make_shared<IndexedSequence>(evaluate_at(*variable.definition, *variable.node));
  return variable.value;
}

void Evaluator::bind(std::size_t slot, Sequence value) {
  variables_[slot].value = std::make_shared<IndexedSequence>(std::move(value));
}

Sequence Evaluator::evaluate_node(const expr::Literal& node, const Focus& /*focus*/) {
  return singleton(node.value);
}

Sequence Evaluator::evaluate_node(const expr::VariableRef& node, const Focus& /*focus*/) {
  return value_of(node.slot)->items();
}

Sequence Evaluator::evaluate_node(const expr::ContextItem& /*node*/, const Focus& focus) {
  return singleton(*focus.item);
}

Sequence Evaluator::evaluate_node(const expr::Failure& node, const Focus& /*focus*/) {
  throw Error(node.message);
}

Sequence Evaluator::evaluate_node(const expr::Comma& node, const Focus& focus) {
  Sequence all;
  for (const Expression& each : node.members) append(all, evaluate(each, focus));
  return all;
}

Sequence Evaluator::evaluate_node(const expr::Range& node, const Focus& focus) {
  const auto first = optional_atom(*node.first, focus);
  const auto last = optional_atom(*node.last, focus);
  Sequence all;
  if (!first || !last) return all;
  const Integer from = convert_argument(*first, Type::integer).get<Integer>();
  const Integer to = convert_argument(*last, Type::integer).get<Integer>();
  if (from > to) return all;
  // The difference of two numbers of opposite signs can overflow, but not that of their doubles.
  constexpr std::size_t max_length = limits::sequence_length;
  if (to.to_real<double>() - from.to_real<double>() > 2.0 * max_length || to - from >= max_length)
    throw Error("a range is too long");
  for (Integer next = from; next < to; next = next + 1) all.push_back(integer_item(next));
  all.push_back(integer_item(to));
  return all;
}

Sequence Evaluator::evaluate_node(const expr::If& node, const Focus& focus) {
  return evaluate(evaluate_boolean(*node.condition, focus) ? *node.then_branch : *node.else_branch,
                  focus);
}

Sequence Evaluator::evaluate_node(const expr::For& node, const Focus& focus) {
  Sequence all;
  for (Item& each : evaluate(*node.binding.value, focus)) {
    bind(node.binding.slot, singleton(std::move(each)));
    append(all, evaluate(*node.binding.body, focus));
  }
  return all;
}

Sequence Evaluator::evaluate_node(const expr::Let& node, const Focus& focus) {
  bind(node.binding.slot, evaluate(*node.binding.value, focus));
  return evaluate(*node.binding.body, focus);
}

Sequence Evaluator::evaluate_node(const expr::Quantified& node, const Focus& focus) {
  const bool is_some = node.quantifier == Quantifier::some;
  for (Item& each : evaluate(*node.binding.value, focus)) {
    bind(node.binding.slot, singleton(std::move(each)));
    if (evaluate_boolean(*node.binding.body, focus) == is_some) return boolean_result(is_some);
  }
  return boolean_result(!is_some);
}

bool Evaluator::evaluate_logical(const expr::Logical& logical, const Focus& focus) {
  if (logical.op == LogicalOp::logical_or)
    return evaluate_boolean(*logical.left, focus) || evaluate_boolean(*logical.right, focus);
  return evaluate_boolean(*logical.left, focus) && evaluate_boolean(*logical.right, focus);
}

Sequence Evaluator::evaluate_node(const expr::Logical& node, const Focus& focus) {
  return boolean_result(evaluate_logical(node, focus));
}

Sequence Evaluator::evaluate_node(const expr::Arithmetic& node, const Focus& focus) {
  const auto evaluate_side = [&](const Expression& side) -> std::optional<Item> {
    auto item = optional_atom(side, focus, node.xpath1_compat);
    if (!node.xpath1_compat) return item;
    return double_item(item ? number_of(*item) : std::nan(""));
  };
  const auto left = evaluate_side(*node.left);
  if (!left) return {};
  const auto right = evaluate_side(*node.right);
  if (!right) return {};
  return singleton(calculate(*left, node.op, *right));
}

Sequence Evaluator::evaluate_node(const expr::Unary& node, const Focus& focus) {
  const auto operand = optional_atom(*node.operand, focus);
  if (!operand) return {};
  const Item number = convert_to_number(*operand);
  return singleton(node.op == UnaryOp::minus ? negate_number(number) : cast(number, number.type()));
}

std::optional<std::pair<Item, Item>> Evaluator::evaluate_sides(const Expression& left,
                                                               const Expression& right,
                                                               const Focus& focus) {
  Sequence a = evaluate(left, focus);
  Sequence b = evaluate(right, focus);
  if (a.empty() || b.empty()) return std::nullopt;
  if (a.size() > 1 || b.size() > 1)
    throw Error("this comparison takes one value on each side; = and != take several");
  return std::pair(std::move(a.front()), std::move(b.front()));
}

Sequence Evaluator::evaluate_node(const expr::ValueComparison& node, const Focus& focus) {
  auto sides = evaluate_sides(*node.left, *node.right, focus);
  if (!sides) return {};
  return boolean_result(
      compare_values(atomize(std::move(sides->first)), node.op, atomize(std::move(sides->second))));
}

Sequence Evaluator::evaluate_node(const expr::NodeComparison& node, const Focus& focus) {
  const auto sides = evaluate_sides(*node.left, *node.right, focus);
  if (!sides) return {};
  const XdmNode* left = &require_node(sides->first);
  const XdmNode* right = &require_node(sides->second);
  if (node.op == NodeCompareOp::precedes) return boolean_result(std::less()(left, right));
  if (node.op == NodeCompareOp::follows) return boolean_result(std::less()(right, left));
  return boolean_result(left == right);
}

/// Returns nothing unless one side is a long list of strings.
std::optional<bool> Evaluator::compare_by_index(const expr::GeneralComparison& comparison,
                                                const Focus& focus) {
  if (comparison.op != CompareOp::equal) return std::nullopt;
  const Expression* left = comparison.left.get();
  const Expression* right = comparison.right.get();
  for (const auto& [indexed, wanted] : {std::pair(right, left), std::pair(left, right)}) {
    const auto list = cached(*indexed, focus);
    if (!list || !list->is_long()) continue;
    const auto found = list->look_up(evaluate(*wanted, focus), nullptr, singleton);
    if (found) return !found->empty();
  }
  return std::nullopt;
}

bool Evaluator::general_compare(const expr::GeneralComparison& comparison, const Focus& focus) {
  if (const auto answer = compare_by_index(comparison, focus)) return *answer;
  Sequence left = evaluate(*comparison.left, focus);
  if (left.empty() && !comparison.xpath1_compat) return false;
  Sequence right = evaluate(*comparison.right, focus);
  const auto is_boolean = [](const Sequence& items) {
    return items.size() == 1 && items.front().type() == Type::boolean;
  };
  if (comparison.xpath1_compat && (is_boolean(left) || is_boolean(right)))
    return satisfies(effective_boolean_value(left) <=> effective_boolean_value(right),
                     comparison.op);
  for (Item& each : right) each = atomize(std::move(each));
  return std::any_of(left.begin(), left.end(), [&](Item& one) {
    const Item value = atomize(std::move(one));
    return std::any_of(right.begin(), right.end(), [&](const Item& other) {
      return compare_generally(value, other, comparison);
    });
  });
}

Sequence Evaluator::evaluate_node(const expr::GeneralComparison& node, const Focus& focus) {
  return boolean_result(general_compare(node, focus));
}

Sequence Evaluator::evaluate_node(const expr::InstanceOf& node, const Focus& focus) {
  return boolean_result(has_type(evaluate(*node.operand, focus), node.type));
}

Sequence Evaluator::evaluate_node(const expr::Treat& node, const Focus& focus) {
  Sequence items = evaluate(*node.operand, focus);
  if (!has_type(items, node.type)) throw Error("a value is not of the type that it is treated as");
  return items;
}

Sequence Evaluator::evaluate_node(const expr::Cast& node, const Focus& focus) {
  return cast_sequence(evaluate(*node.operand, focus), node.type);
}

Sequence Evaluator::evaluate_node(const expr::Castable& node, const Focus& focus) {
  Sequence items = evaluate(*node.operand, focus);
  try {
    cast_sequence(std::move(items), node.type);
  } catch (const Error&) {
    return boolean_result(false);
  }
  return boolean_result(true);
}

Sequence Evaluator::evaluate_node(const expr::FunctionCall& node, const Focus& focus) {
  Call call{*this, node, focus};
  call.arguments.reserve(node.arguments.size());
  for (const Expression& each : node.arguments) call.arguments.push_back(evaluate(each, focus));
  return node.function->run(call);
}

}  // namespace oddsmith::xpath
