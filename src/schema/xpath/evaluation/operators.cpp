#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/base/text.hpp"
#include "core/limits/limits.hpp"
#include "schema/xpath/evaluation/evaluator.hpp"
#include "schema/xpath/values/casts.hpp"
#include "schema/xpath/values/numbers.hpp"

// This is the part of the evaluator for the operators on values.
namespace oddsmith::xpath {
namespace {

Sequence cast_sequence(const Sequence& items, const SingleType& type) {
  if (items.size() > 1 || (items.empty() && !type.allows_empty))
    throw Error(fmt::format("a cast takes one value, but has {}", items.size()));
  if (items.empty()) return {};
  if (!type.is_list) return singleton(cast(items.front(), type.name, type.environment->namespaces));
  const Item text = convert_argument(items.front(), Type::string);
  Sequence members;
  for (const std::string_view word : split_whitespace(text.text()))
    members.push_back(cast(text_item(std::string(word)), type.name));
  if (members.empty()) throw Error("a list needs at least one value");
  return members;
}

bool is_one_boolean(const Sequence& items) {
  return items.size() == 1 && items.front().type() == Type::boolean;
}

/// Takes whole runs of nodes at a time, so that a few nodes leave a long list in slices. Both sides
/// are in document order.
Sequence combine_sets(Sequence left, SetOp op, Sequence right, Evaluator& evaluator) {
  SequenceBuilder result;
  const auto take = [&](Sequence& side, std::size_t count, bool is_kept) {
    if (is_kept) result.append(side.slice(0, count));
    side = side.slice(count, SIZE_MAX);
  };
  while (!left.empty() && !right.empty()) {
    evaluator.count_steps(1);
    const XdmNode& first_left = *left.front().node();
    const XdmNode& first_right = *right.front().node();
    if (precedes(first_left, first_right)) {
      take(left, count_nodes_before(left, first_right), op != SetOp::intersect);
    } else if (&first_left != &first_right) {
      take(right, count_nodes_before(right, first_left), op == SetOp::set_union);
    } else {
      const bool is_same_list = &left.front() == &right.front();
      const std::size_t common =
          is_same_list ? std::min(left.parts().front().size(), right.parts().front().size()) : 1;
      take(left, common, op != SetOp::except);
      take(right, common, false);
    }
  }
  take(left, left.size(), op != SetOp::intersect);
  take(right, right.size(), op == SetOp::set_union);
  return std::move(result).finish();
}

}  // namespace

std::optional<Item> Evaluator::optional_atom(const Expression& expression, const Focus& focus,
                                             bool xpath1_compat) {
  Sequence items = evaluate(expression, focus);
  if (xpath1_compat) items = items.slice(0, 1);
  items = atomize(std::move(items));
  if (items.size() > 1)
    throw Error(fmt::format("an operator takes one value, but has {}", items.size()));
  return items.empty() ? std::nullopt : std::optional(items.front());
}

Sequence Evaluator::evaluate_node(const expr::Comma& node, const Focus& focus) {
  SequenceBuilder all;
  for (const Operand& each : node.members) all.append(evaluate(*each, focus));
  return std::move(all).finish();
}

Sequence Evaluator::evaluate_node(const expr::Range& node, const Focus& focus) {
  const auto first = optional_atom(*node.left, focus);
  const auto last = optional_atom(*node.right, focus);
  if (!first || !last) return {};
  const Integer from = convert_argument(*first, Type::integer).get<Integer>();
  const Integer length = convert_argument(*last, Type::integer).get<Integer>() - from + 1;
  if (length > limits::sequence_length) throw Error("a range is too long");
  Sequence all;
  for (std::int64_t i = 0; i < length.to_int64(); ++i) all.push_back(integer_item(from + i));
  count_steps(all.size());
  return all;
}

bool Evaluator::evaluate_logical(const expr::Logical& logical, const Focus& focus) {
  if (logical.op == LogicalOp::logical_or)
    return evaluate_boolean(*logical.left, focus) || evaluate_boolean(*logical.right, focus);
  return evaluate_boolean(*logical.left, focus) && evaluate_boolean(*logical.right, focus);
}

Sequence Evaluator::evaluate_node(const expr::Logical& node, const Focus& focus) {
  return boolean_result(evaluate_logical(node, focus));
}

bool Evaluator::evaluate_test(const expr::BooleanTest& test, const Focus& focus) {
  const bool value =
      test.tests_existence ? exists(*test.operand, focus) : evaluate_boolean(*test.operand, focus);
  return value != test.is_negated;
}

Sequence Evaluator::evaluate_node(const expr::BooleanTest& node, const Focus& focus) {
  return boolean_result(evaluate_test(node, focus));
}

Sequence Evaluator::evaluate_node(const expr::Arithmetic& node, const Focus& focus) {
  auto left = optional_atom(*node.left, focus, node.xpath1_compat);
  if (!left && !node.xpath1_compat) return {};
  auto right = optional_atom(*node.right, focus, node.xpath1_compat);
  if (node.xpath1_compat) {
    left = double_item(left ? number_of(*left) : std::nan(""));
    right = double_item(right ? number_of(*right) : std::nan(""));
  }
  if (!left || !right) return {};
  return singleton(calculate(*left, node.op, *right));
}

Sequence Evaluator::evaluate_node(const expr::Unary& node, const Focus& focus) {
  const auto operand = optional_atom(*node.operand, focus);
  if (!operand) return {};
  const Item number = convert_to_number(*operand);
  return singleton(node.op == UnaryOp::minus ? negate_number(number) : cast(number, number.type()));
}

Sequence Evaluator::evaluate_node(const expr::ValueComparison& node, const Focus& focus) {
  const Sequence left = atomize(evaluate(*node.left, focus));
  const Sequence right = atomize(evaluate(*node.right, focus));
  if (left.empty() || right.empty()) return {};
  if (left.size() > 1 || right.size() > 1)
    throw Error("this comparison takes one value on each side; = and != take several");
  return boolean_result(compare_values(left.front(), node.op, right.front()));
}

Sequence Evaluator::evaluate_node(const expr::NodeComparison& node, const Focus& focus) {
  const Sequence left = evaluate(*node.left, focus);
  const Sequence right = evaluate(*node.right, focus);
  if (left.empty() || right.empty()) return {};
  if (left.size() > 1 || right.size() > 1)
    throw Error("this comparison takes one node on each side");
  const XdmNode& a = require_node(left.front());
  const XdmNode& b = require_node(right.front());
  if (node.op == NodeCompareOp::is) return boolean_result(&a == &b);
  return boolean_result(node.op == NodeCompareOp::precedes ? precedes(a, b) : precedes(b, a));
}

/// The longer side is indexed, or else atomized only as far as is needed.
bool Evaluator::general_compare(const expr::GeneralComparison& comparison, const Focus& focus) {
  const bool xpath1_compat = comparison.xpath1_compat;
  Sequence left = evaluate(*comparison.left, focus);
  if (left.empty() && !xpath1_compat) return false;
  Sequence right = evaluate(*comparison.right, focus);
  if (xpath1_compat && (is_one_boolean(left) || is_one_boolean(right)))
    return satisfies(effective_boolean_value(left) <=> effective_boolean_value(right),
                     comparison.op);
  if (left.empty() || right.empty()) return false;
  const bool is_left_longer = left.size() >= right.size();
  Sequence& longer = is_left_longer ? left : right;
  if (longer.nesting() > 0) longer = atomize(std::move(longer));
  const Sequence values = atomize(std::move(is_left_longer ? right : left));
  const auto matches_any = [&](const Item& item) {
    count_steps(values.size());
    const Item atom = atomize(item);
    return std::any_of(values.begin(), Sequence::end(), [&](const Item& value) {
      return compare_generally(is_left_longer ? atom : value, comparison.op,
                               is_left_longer ? value : atom, xpath1_compat);
    });
  };
  const bool may_index = program_.is_optimized && comparison.op == CompareOp::equal;
  return std::any_of(longer.parts().begin(), longer.parts().end(), [&](const Sequence& part) {
    std::optional<bool> answer;
    if (may_index && part.is_long())
      answer =
          indexes_.contains_any(part, values, xpath1_compat ? Equality::xpath1 : Equality::general);
    return answer ? *answer : std::any_of(part.begin(), Sequence::end(), matches_any);
  });
}

Sequence Evaluator::evaluate_node(const expr::GeneralComparison& node, const Focus& focus) {
  return boolean_result(general_compare(node, focus));
}

Sequence Evaluator::evaluate_node(const expr::SetOperation& node, const Focus& focus) {
  Sequence left = sort_in_document_order(evaluate(*node.left, focus));
  Sequence right = sort_in_document_order(evaluate(*node.right, focus));
  return combine_sets(std::move(left), node.op, std::move(right), *this);
}

Sequence Evaluator::evaluate_node(const expr::InstanceOf& node, const Focus& focus) {
  const Sequence items = evaluate(*node.operand, focus);
  count_steps(items.size());
  return boolean_result(has_type(items, node.type));
}

Sequence Evaluator::evaluate_node(const expr::Treat& node, const Focus& focus) {
  Sequence items = evaluate(*node.operand, focus);
  count_steps(items.size());
  if (!has_type(items, node.type)) throw Error("a value is not of the type that it is treated as");
  return items;
}

Sequence Evaluator::evaluate_node(const expr::Convert& node, const Focus& focus) {
  Sequence items = evaluate(*node.operand, focus);
  count_steps(items.size());
  return convert(std::move(items), node.type, node.role);
}

Sequence Evaluator::evaluate_node(const expr::Cast& node, const Focus& focus) {
  return cast_sequence(atomize(evaluate(*node.operand, focus)), node.type);
}

Sequence Evaluator::evaluate_node(const expr::Castable& node, const Focus& focus) {
  const Sequence items = atomize(evaluate(*node.operand, focus));
  try {
    cast_sequence(items, node.type);
  } catch (const Error&) {
    return boolean_result(false);
  }
  return boolean_result(true);
}

}  // namespace oddsmith::xpath
