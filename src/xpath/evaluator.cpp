#include "xpath/evaluator.hpp"

#include <fmt/core.h>

#include <cmath>
#include <ctime>
#include <utility>

#include "base/limits.hpp"
#include "xpath/analysis.hpp"
#include "xpath/functions.hpp"

namespace oddsmith::xpath {
namespace {

using Op = Expression::Op;

/// Gives a variable a value until the end of a scope.
template <class Value>
class Temporarily {
 public:
  Temporarily(Value& variable, Value value)
      : variable_(variable), before_(std::exchange(variable, value)) {}
  Temporarily(const Temporarily&) = delete;
  Temporarily& operator=(const Temporarily&) = delete;
  ~Temporarily() { variable_ = before_; }

 private:
  Value& variable_;
  Value before_;
};

bool is_related(std::partial_ordering order, char sign) {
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
  return is_related(*order, sign);
}

/// What is untyped takes the type of the other side.
bool compare_generally(const Item& a, const Item& b, const Expression& comparison) {
  const char sign = comparison.sign;
  if (comparison.is_lenient && (a.is_number() || b.is_number() || (sign != '=' && sign != '!')))
    return is_related(number_of(a) <=> number_of(b), sign);
  if (a.type == Type::untyped && !b.is_text())
    return compare_values(cast(a, b.is_number() ? Type::real : b.type), sign, b);
  if (b.type == Type::untyped && !a.is_text())
    return compare_values(a, sign, cast(b, a.is_number() ? Type::real : a.type));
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

Evaluator::Evaluator(Needs needs, std::span<const Key> keys, xml::Streams& streams,
                     Regexes& regexes)
    : variables_(needs.slot_count),
      namespace_nodes_(needs.namespace_nodes),
      keys_(keys),
      streams_(streams),
      regexes_(regexes),
      now_(static_cast<long double>(std::time(nullptr))) {}

Sequence Evaluator::evaluate_at(const Expression& expression, const Node& node) {
  const Temporarily current(current_, &node);
  const Temporarily nesting(nesting_, nesting_ + 1);
  if (nesting_ > limits::include_depth)
    throw Error("variables or keys depend on one another in a circle");
  const Item item = node_item(node);
  return evaluate(expression, {&item});
}

bool Evaluator::holds_at(const Expression& expression, const Node& node) {
  const Temporarily current(current_, &node);
  const Item item = node_item(node);
  return holds(expression, {&item});
}

bool Evaluator::matches(const Expression& pattern, const Node& node) {
  const Temporarily current(current_, &node);
  const Temporarily nesting(nesting_, nesting_ + 1);
  if (nesting_ > limits::include_depth) throw Error("keys depend on one another in a circle");
  return fits(pattern, node);
}

Sequence Evaluator::evaluate(const Expression& expression, const Focus& focus) {
  const auto& operands = expression.operands;
  switch (expression.op) {
    case Op::literal: return just(expression.literal);
    case Op::variable: return value_of(expression.slot)->items();
    case Op::focus: return just(*focus.item);
    case Op::root: return just(node_item(node_in(*focus.item).root()));
    case Op::range: return range(expression, focus);
    case Op::condition: return evaluate(operands[holds(operands[0], focus) ? 1 : 2], focus);
    case Op::for_each:
    case Op::let:
    case Op::some:
    case Op::every: return bind(expression, focus);
    case Op::either:
    case Op::both:
    case Op::general_comparison: return just(truth_item(holds(expression, focus)));
    case Op::value_comparison:
    case Op::node_comparison: return compare_one(expression, focus);
    case Op::arithmetic:
    case Op::sign: return arithmetic(expression, focus);
    case Op::unite:
    case Op::intersect:
    case Op::except: return combine(expression, focus);
    case Op::instance_of:
    case Op::treat:
    case Op::castable:
    case Op::cast: return convert(expression, focus);
    case Op::call: return call(expression, focus);
    case Op::path:
    case Op::map:
      return expression.is_constant ? kept(expression, focus)->items() : follow(expression, focus);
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
bool Evaluator::holds(const Expression& expression, const Focus& focus) {
  const auto& operands = expression.operands;
  if (expression.op == Op::either) return holds(operands[0], focus) || holds(operands[1], focus);
  if (expression.op == Op::both) return holds(operands[0], focus) && holds(operands[1], focus);
  if (expression.op == Op::general_comparison) return compare_any(expression, focus);
  if (expression.op == Op::call) {
    const std::string_view name = expression.function->name;
    if (name == "not" || (name == "empty" && gives_nodes(operands[0])))
      return !holds(operands[0], focus);
    if (name == "boolean" || (name == "exists" && gives_nodes(operands[0])))
      return holds(operands[0], focus);
  }
  if (const auto known = kept(expression, focus)) return truth_of(known->items());
  return gives_nodes(expression) ? leads_anywhere(expression, focus)
                                 : truth_of(evaluate(expression, focus));
}

std::optional<Item> Evaluator::optional_atom(const Expression& expression, const Focus& focus,
                                             bool is_lenient) {
  Sequence items = evaluate(expression, focus);
  if (items.size() > 1 && !is_lenient)
    throw Error(fmt::format("an operator takes one value, but has {}", items.size()));
  return items.empty() ? std::nullopt : std::optional(atomized(std::move(items.front())));
}

std::shared_ptr<Kept> Evaluator::kept(const Expression& expression, const Focus& focus) {
  if (expression.op == Op::variable) return value_of(expression.slot);
  if (!expression.is_constant) return nullptr;
  auto& known = constants_[{&expression, &node_in(*focus.item).root()}];
  if (!known) known = std::make_shared<Kept>(follow(expression, focus));
  return known;
}

std::shared_ptr<Kept> Evaluator::value_of(std::size_t slot) {
  Variable& variable = variables_[slot];
  if (!variable.value && variable.definition == nullptr)
    throw Error("a variable is used outside its rule");
  if (!variable.value)
    variable.value = std::make_shared<Kept>(evaluate_at(*variable.definition, *variable.node));
  return variable.value;
}

Sequence Evaluator::bind(const Expression& expression, const Focus& focus) {
  Sequence items = evaluate(expression.operands[0], focus);
  const Expression& body = expression.operands[1];
  if (expression.op == Op::let) {
    variables_[expression.slot].value = std::make_shared<Kept>(std::move(items));
    return evaluate(body, focus);
  }
  Sequence all;
  const bool is_some = expression.op == Op::some;
  for (Item& each : items) {
    variables_[expression.slot].value = std::make_shared<Kept>(just(std::move(each)));
    if (expression.op == Op::for_each) {
      append(all, evaluate(body, focus));
    } else if (holds(body, focus) == is_some) {
      return just(truth_item(is_some));
    }
  }
  return expression.op == Op::for_each ? all : just(truth_item(!is_some));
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
    auto item = optional_atom(expression.operands[index], focus, expression.is_lenient);
    return expression.is_lenient ? number_item(item ? number_of(*item) : std::nanl(""), Type::real)
                                 : item;
  };
  const auto left = operand(0);
  if (left && expression.op == Op::sign) {
    const Item number = as_number(*left);
    return just(number_item(expression.sign == '-' ? -number.number : number.number, number.type));
  }
  const auto right = left ? operand(1) : std::nullopt;
  return right ? just(calculate(*left, expression.sign, *right)) : Sequence();
}

Sequence Evaluator::compare_one(const Expression& expression, const Focus& focus) {
  Sequence left = evaluate(expression.operands[0], focus);
  Sequence right = evaluate(expression.operands[1], focus);
  if (left.empty() || right.empty()) return {};
  if (left.size() > 1 || right.size() > 1)
    throw Error("this comparison takes one value on each side; = and != take several");
  if (expression.op == Op::node_comparison)
    return just(truth_item(is_related(
        std::compare_three_way()(&node_in(left[0]), &node_in(right[0])), expression.sign)));
  return just(truth_item(compare_values(atomized(std::move(left[0])), expression.sign,
                                        atomized(std::move(right[0])))));
}

/// Nothing unless one side is a long list of texts.
std::optional<bool> Evaluator::is_listed(const Expression& comparison, const Focus& focus) {
  if (comparison.sign != '=') return std::nullopt;
  for (const std::size_t side : {1, 0}) {
    const auto list = kept(comparison.operands[side], focus);
    if (!list || !list->is_long()) continue;
    const auto found = list->look_up(evaluate(comparison.operands[1 - side], focus), nullptr, just);
    if (found) return !found->empty();
  }
  return std::nullopt;
}

bool Evaluator::compare_any(const Expression& expression, const Focus& focus) {
  if (const auto answer = is_listed(expression, focus)) return *answer;
  Sequence left = evaluate(expression.operands[0], focus);
  Sequence right =
      left.empty() && !expression.is_lenient ? Sequence() : evaluate(expression.operands[1], focus);
  const auto is_truth = [](const Sequence& items) {
    return items.size() == 1 && items.front().type == Type::boolean;
  };
  if (expression.is_lenient && (is_truth(left) || is_truth(right)))
    return is_related(truth_of(left) <=> truth_of(right), expression.sign);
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
  if (expression.op == Op::instance_of) return just(truth_item(has_type(items, expression)));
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
    return just(truth_item(false));
  }
  return expression.op == Op::cast ? items : just(truth_item(true));
}

Sequence Evaluator::call(const Expression& expression, const Focus& focus) {
  Call details{*this, expression, focus};
  details.arguments.reserve(expression.operands.size());
  for (const Expression& each : expression.operands)
    details.arguments.push_back(evaluate(each, focus));
  return expression.function->run(details);
}

}  // namespace oddsmith::xpath
