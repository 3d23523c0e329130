#include "schema/xpath/evaluator.hpp"

#include <fmt/core.h>

#include <cmath>
#include <ctime>
#include <utility>

#include "core/limits/limits.hpp"
#include "schema/xpath/analysis.hpp"
#include "schema/xpath/functions.hpp"

namespace oddsmith::xpath {
namespace {

using Op = Expression::Op;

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

bool satisfies(std::partial_ordering order, char sign) {
  switch (sign) {
    case '=': return order == 0;
    case '!': return order != 0;
    case '<': return order < 0;
    case 'l': return order <= 0;
    case '>': return order > 0;
    default: return order >= 0;
  }
}

bool compare_values(const Item& a, char sign, const Item& b) {
  const auto order = compare(a, b, sign != '=' && sign != '!');
  if (!order)
    throw Error(fmt::format("xs:{} and xs:{} cannot be compared so", type_name(a), type_name(b)));
  return satisfies(*order, sign);
}

/// What is untyped takes the type of the other side.
bool compare_generally(const Item& a, const Item& b, const Expression& comparison) {
  const char sign = comparison.sign;
  if (comparison.xpath1_compat && (a.is_number() || b.is_number() || (sign != '=' && sign != '!')))
    return satisfies(number_of(a) <=> number_of(b), sign);
  if (a.type == Type::untyped && !b.is_text())
    return compare_values(cast(a, b.is_number() ? Type::xs_double : b.type), sign, b);
  if (b.type == Type::untyped && !a.is_text())
    return compare_values(a, sign, cast(b, a.is_number() ? Type::xs_double : a.type));
  return compare_values(a, sign, b);
}

bool has_type(const Sequence& items, const Expression& test) {
  const char sign = test.sign;
  const bool is_count_right =
      items.empty() ? sign != ' ' && sign != '+'
                    : sign != '0' && (items.size() == 1 || sign == '*' || sign == '+');
  return is_count_right && std::all_of(items.begin(), items.end(), [&](const Item& each) {
           return test.test ? each.node != nullptr && test.test->passes(*each.node)
                            : test.type.empty() || is_instance(each, test.type);
         });
}

}  // namespace

Evaluator::Evaluator(EvalRequirements requirements, std::span<const Key> keys,
                     xml::StreamingParser& parser, Regexes& regexes)
    : variables_(requirements.slot_count),
      namespace_nodes_(requirements.namespace_nodes),
      keys_(keys),
      parser_(parser),
      regexes_(regexes),
      now_(static_cast<long double>(std::time(nullptr))) {}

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
  const auto& operands = expression.operands;
  switch (expression.op) {
    case Op::literal: return singleton(expression.literal);
    case Op::variable: return value_of(expression.slot)->items();
    case Op::context_item: return singleton(*focus.item);
    case Op::root: return singleton(node_item(node_in(*focus.item).root()));
    case Op::range: return range(expression, focus);
    case Op::if_expr:
      return evaluate(operands[evaluate_boolean(operands[0], focus) ? 1 : 2], focus);
    case Op::for_expr:
    case Op::let:
    case Op::some:
    case Op::every: return bind(expression, focus);
    case Op::logical_or:
    case Op::logical_and:
    case Op::general_comparison:
      return singleton(boolean_item(evaluate_boolean(expression, focus)));
    case Op::value_comparison:
    case Op::node_comparison: return value_compare(expression, focus);
    case Op::arithmetic:
    case Op::sign: return arithmetic(expression, focus);
    case Op::set_union:
    case Op::intersect:
    case Op::except: return combine(expression, focus);
    case Op::instance_of:
    case Op::treat:
    case Op::castable:
    case Op::cast: return convert(expression, focus);
    case Op::call: return call(expression, focus);
    case Op::path:
    case Op::map:
      return expression.is_constant ? cached(expression, focus)->items()
                                    : follow(expression, focus);
    case Op::step: return step(expression, node_in(*focus.item));
    case Op::filter: return filter(expression, focus);
    case Op::failure: throw Error(expression.literal.text);
    case Op::sequence: break;
  }
  Sequence all;
  for (const Expression& each : operands) append(all, evaluate(each, focus));
  return all;
}

/// Most tests only ask whether there is a node, and need no sequence.
bool Evaluator::evaluate_boolean(const Expression& expression, const Focus& focus) {
  const auto& operands = expression.operands;
  if (expression.op == Op::logical_or)
    return evaluate_boolean(operands[0], focus) || evaluate_boolean(operands[1], focus);
  if (expression.op == Op::logical_and)
    return evaluate_boolean(operands[0], focus) && evaluate_boolean(operands[1], focus);
  if (expression.op == Op::general_comparison) return general_compare(expression, focus);
  if (expression.op == Op::call) {
    const std::string_view name = expression.function->name;
    if (name == "not" || (name == "empty" && gives_nodes(operands[0])))
      return !evaluate_boolean(operands[0], focus);
    if (name == "boolean" || (name == "exists" && gives_nodes(operands[0])))
      return evaluate_boolean(operands[0], focus);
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
  return items.empty() ? std::nullopt : std::optional(atomized(std::move(items.front())));
}

std::shared_ptr<IndexedSequence> Evaluator::cached(const Expression& expression,
                                                   const Focus& focus) {
  if (expression.op == Op::variable) return value_of(expression.slot);
  if (!expression.is_constant) return nullptr;
  auto& known = constants_[{&expression, &node_in(*focus.item).root()}];
  if (!known) known = std::make_shared<IndexedSequence>(follow(expression, focus));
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

Sequence Evaluator::bind(const Expression& expression, const Focus& focus) {
  Sequence items = evaluate(expression.operands[0], focus);
  const Expression& body = expression.operands[1];
  if (expression.op == Op::let) {
    variables_[expression.slot].value = std::make_shared<IndexedSequence>(std::move(items));
    return evaluate(body, focus);
  }
  Sequence all;
  const bool is_some = expression.op == Op::some;
  for (Item& each : items) {
    variables_[expression.slot].value =
        std::make_shared<IndexedSequence>(singleton(std::move(each)));
    if (expression.op == Op::for_expr) {
      append(all, evaluate(body, focus));
    } else if (evaluate_boolean(body, focus) == is_some) {
      return singleton(boolean_item(is_some));
    }
  }
  return expression.op == Op::for_expr ? all : singleton(boolean_item(!is_some));
}

Sequence Evaluator::range(const Expression& expression, const Focus& focus) {
  const auto first = optional_atom(expression.operands[0], focus);
  const auto last = optional_atom(expression.operands[1], focus);
  Sequence all;
  if (!first || !last) return all;
  const long double from = as_argument(*first, Type::integer).number;
  const long double count = as_argument(*last, Type::integer).number - from + 1;
  if (count > limits::sequence_length) throw Error("a range is too long");
  for (long i = 0; i < static_cast<long>(std::max(count, 0.0L)); ++i)
    all.push_back(number_item(from + static_cast<long double>(i)));
  return all;
}

Sequence Evaluator::arithmetic(const Expression& expression, const Focus& focus) {
  const auto operand = [&](std::size_t index) {
    auto item = optional_atom(expression.operands[index], focus, expression.xpath1_compat);
    return expression.xpath1_compat
               ? number_item(item ? number_of(*item) : std::nanl(""), Type::xs_double)
               : item;
  };
  const auto left = operand(0);
  if (left && expression.op == Op::sign) {
    const Item number = as_number(*left);
    return singleton(
        number_item(expression.sign == '-' ? -number.number : number.number, number.type));
  }
  const auto right = left ? operand(1) : std::nullopt;
  return right ? singleton(calculate(*left, expression.sign, *right)) : Sequence();
}

Sequence Evaluator::value_compare(const Expression& expression, const Focus& focus) {
  Sequence left = evaluate(expression.operands[0], focus);
  Sequence right = evaluate(expression.operands[1], focus);
  if (left.empty() || right.empty()) return {};
  if (left.size() > 1 || right.size() > 1)
    throw Error("this comparison takes one value on each side; = and != take several");
  if (expression.op == Op::node_comparison)
    return singleton(boolean_item(satisfies(
        std::compare_three_way()(&node_in(left[0]), &node_in(right[0])), expression.sign)));
  return singleton(boolean_item(compare_values(atomized(std::move(left[0])), expression.sign,
                                               atomized(std::move(right[0])))));
}

/// Nothing unless one side is a long list of texts.
std::optional<bool> Evaluator::compare_by_index(const Expression& comparison, const Focus& focus) {
  if (comparison.sign != '=') return std::nullopt;
  for (const std::size_t side : {1, 0}) {
    const auto list = cached(comparison.operands[side], focus);
    if (!list || !list->is_long()) continue;
    const auto found =
        list->look_up(evaluate(comparison.operands[1 - side], focus), nullptr, singleton);
    if (found) return !found->empty();
  }
  return std::nullopt;
}

bool Evaluator::general_compare(const Expression& expression, const Focus& focus) {
  if (const auto answer = compare_by_index(expression, focus)) return *answer;
  Sequence left = evaluate(expression.operands[0], focus);
  Sequence right = left.empty() && !expression.xpath1_compat
                       ? Sequence()
                       : evaluate(expression.operands[1], focus);
  const auto is_truth = [](const Sequence& items) {
    return items.size() == 1 && items.front().type == Type::boolean;
  };
  if (expression.xpath1_compat && (is_truth(left) || is_truth(right)))
    return satisfies(effective_boolean_value(left) <=> effective_boolean_value(right),
                     expression.sign);
  for (Item& each : right) each = atomized(std::move(each));
  return std::any_of(left.begin(), left.end(), [&](Item& one) {
    const Item value = atomized(std::move(one));
    return std::any_of(right.begin(), right.end(), [&](const Item& other) {
      return compare_generally(value, other, expression);
    });
  });
}

Sequence Evaluator::convert(const Expression& expression, const Focus& focus) {
  Sequence items = evaluate(expression.operands[0], focus);
  if (expression.op == Op::instance_of) return singleton(boolean_item(has_type(items, expression)));
  if (expression.op == Op::treat)
    return has_type(items, expression)
               ? items
               : throw Error("a value is not of the type that it is treated as");
  try {
    if (items.size() > 1 || (items.empty() && expression.sign != '?'))
      throw Error(fmt::format("a cast takes one value, but has {}", items.size()));
    if (!items.empty()) items.front() = cast(items.front(), expression.type);
  } catch (const Error&) {
    if (expression.op == Op::cast) throw;
    return singleton(boolean_item(false));
  }
  return expression.op == Op::cast ? items : singleton(boolean_item(true));
}

Sequence Evaluator::call(const Expression& expression, const Focus& focus) {
  Call details{*this, expression, focus};
  details.arguments.reserve(expression.operands.size());
  for (const Expression& each : expression.operands)
    details.arguments.push_back(evaluate(each, focus));
  return expression.function->run(details);
}

}  // namespace oddsmith::xpath
