#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "schema/xpath/casts.hpp"
#include "schema/xpath/functions.hpp"
#include "schema/xpath/numbers.hpp"

// These are the functions on sequences, numbers and truth values.
namespace oddsmith::xpath {
namespace {

bool is_nan(const Item& item) { return is_floating(item.type()) && std::isnan(to_double(item)); }
bool is_equal(const Item& a, const Item& b) {
  return compare(a, b, false) == std::partial_ordering::equivalent;
}
bool is_alike(const Item& a, const Item& b) { return is_equal(a, b) || (is_nan(a) && is_nan(b)); }

/// The first argument must not be empty.
Item numeric_argument(const Call& call) {
  return call.expression.xpath1_compat ? double_item(call.number(0))
                                       : convert_to_number(*call.item(0));
}

Sequence absolute_value(Call& call) {
  if (call.item(0) == nullptr) return {};
  const Item number = numeric_argument(call);
  return singleton(std::signbit(to_double(number)) ? negate_number(number)
                                                   : cast(number, number.type()));
}

template <Rounding rounding>
Sequence round_argument(Call& call) {
  if (call.item(0) == nullptr) return {};
  const Item number = numeric_argument(call);
  const double places = call.has(1) ? std::clamp(call.number(1), -30.0, 30.0) : 0;
  if (std::isnan(places)) return singleton(double_item(places));
  return singleton(round_number(number, static_cast<int>(places), rounding));
}

/// Values that are equal have the same key, even if their types differ.
std::string hash_key(const Item& item) {
  if (item.is_text()) return item.text();
  if (item.is_number() && !is_zero_or_nan(item)) return format_float(to_float(item));
  return {};
}

Sequence distinct_values(Call& call) {
  call.check_collation(1);
  Sequence result;
  std::unordered_multimap<std::string, std::size_t> seen;
  for (Item& item : call.atoms(0)) {
    const std::string key = hash_key(item);
    const auto [first, last] = seen.equal_range(key);
    if (std::any_of(first, last, [&](auto& each) { return is_alike(result[each.second], item); }))
      continue;
    seen.emplace(key, result.size());
    result.push_back(std::move(item));
  }
  return result;
}

Sequence index_of(Call& call) {
  call.check_collation(2);
  if (call.item(1) == nullptr) throw Error("index-of() needs a value to look for");
  const Item wanted = atomize(*call.item(1));
  Sequence positions;
  std::size_t position = 0;
  for (const Item& each : call.atoms(0)) {
    ++position;
    if (is_equal(each, wanted)) positions.push_back(integer_item(position));
  }
  return positions;
}

/// Returns the items from one position up to another, which is left out. Positions count from 1.
Sequence slice(Sequence items, double from, double end) {
  double position = 0;
  Sequence result;
  for (Item& each : items) {
    ++position;
    if (position >= from && position < end) result.push_back(std::move(each));
  }
  return result;
}

Sequence subsequence(Call& call) {
  const double from = call.rounded_number(1);
  return slice(std::move(call.arguments[0]), from,
               call.has(2) ? from + call.rounded_number(2) : INFINITY);
}

Sequence splice(Call& call) {
  Sequence items = slice(call.arguments[0], 1, call.number(1));
  if (call.has(2)) append(items, std::move(call.arguments[2]));
  append(items, slice(call.arguments[0], call.number(1) + (call.has(2) ? 0 : 1), INFINITY));
  return items;
}

Sequence check_cardinality(Call& call) {
  const std::size_t count = call.arguments[0].size();
  if ((count == 0 && call.name() != "zero-or-one") || (count > 1 && call.name() != "one-or-more"))
    throw Error(fmt::format("{}() has {}", call.name(), pluralize(count, "value")));
  return std::move(call.arguments[0]);
}

std::vector<const XdmNode*> content_of(const XdmNode& node) {
  std::vector<const XdmNode*> parts;
  for (const XdmNode& each : node.attributes()) parts.push_back(&each);
  std::sort(parts.begin(), parts.end(), [](auto* a, auto* b) {
    return std::pair(a->name->ns, a->name->local) < std::pair(b->name->ns, b->name->local);
  });
  for (const XdmNode* each = node.first_child(); each < node.end(); each = each->end()) {
    if (each->kind <= XdmNode::Kind::text) parts.push_back(each);
  }
  return parts;
}

bool are_deep_equal(const Item& one, const Item& other) {
  if (one.node() == nullptr || other.node() == nullptr)
    return one.node() == other.node() && is_alike(one, other);
  for (std::vector<std::pair<const XdmNode*, const XdmNode*>> pending{{one.node(), other.node()}};
       !pending.empty();) {
    const auto [a, b] = pending.back();
    pending.pop_back();
    const auto content_of_a = content_of(*a);
    const auto content_of_b = content_of(*b);
    if (a->kind != b->kind || (a->up != 0 && a->text != b->text) ||
        content_of_a.size() != content_of_b.size())
      return false;
    if (a->name != nullptr && (a->name->local != b->name->local || a->name->ns != b->name->ns))
      return false;
    for (std::size_t i = 0; i < content_of_a.size(); ++i)
      pending.emplace_back(content_of_a[i], content_of_b[i]);
  }
  return true;
}

Sequence deep_equal(Call& call) {
  call.check_collation(2);
  const Sequence& a = call.arguments[0];
  const Sequence& b = call.arguments[1];
  return boolean_result(std::equal(a.begin(), a.end(), b.begin(), b.end(), are_deep_equal));
}

Sequence aggregate_operands(Call& call) {
  Sequence items = call.atoms(0);
  for (Item& each : items) {
    if (each.type() == Type::untyped) each = cast(each, Type::xs_double);
  }
  return items;
}

Sequence sum_or_average(Call& call) {
  const Sequence items = aggregate_operands(call);
  if (items.empty()) {
    if (call.name() == "avg") return {};
    return call.has(1) ? call.atoms(1) : integer_result(0);
  }
  Item sum = items.front().is_duration() ? items.front() : convert_to_number(items.front());
  for (const Item& each : std::span(items).subspan(1))
    sum = calculate(sum, ArithmeticOp::add, each);
  return singleton(call.name() == "avg"
                       ? calculate(sum, ArithmeticOp::divide, integer_item(items.size()))
                       : sum);
}

Sequence min_max(Call& call) {
  call.check_collation(1);
  std::optional<Item> best;
  for (const Item& each : aggregate_operands(call)) {
    const auto order = compare(each, best.value_or(each), true);
    if (!order)
      throw Error(fmt::format("{}() has values that cannot be put in order", call.name()));
    const Type widest = std::max(each.type(), best.value_or(each).type());
    if (!best || is_nan(each) || (call.name() == "max" ? *order > 0 : *order < 0)) best = each;
    if (best->is_number() && widest > Type::decimal) best = cast(*best, widest);
  }
  return best ? singleton(*best) : Sequence();
}

constexpr auto sequence_table = std::to_array<Function>({
    {"not", 1, 1,
     [](Call& call) { return boolean_result(!effective_boolean_value(call.arguments[0])); }},
    {"boolean", 1, 1,
     [](Call& call) { return boolean_result(effective_boolean_value(call.arguments[0])); }},
    {"true", 0, 0, [](Call& /*call*/) { return boolean_result(true); }},
    {"false", 0, 0, [](Call& /*call*/) { return boolean_result(false); }},
    {"count", 1, 1, [](Call& call) { return integer_result(call.arguments[0].size()); }},
    {"empty", 1, 1, [](Call& call) { return boolean_result(call.arguments[0].empty()); }},
    {"exists", 1, 1, [](Call& call) { return boolean_result(!call.arguments[0].empty()); }},
    {"position", 0, 0, [](Call& call) { return integer_result(call.focus.position); }},
    {"last", 0, 0, [](Call& call) { return integer_result(call.focus.size); }},
    {"data", 0, 1, [](Call& call) { return call.atoms(0); }, true},
    {"number", 0, 1,
     [](Call& call) {
       return singleton(
           double_item(call.item(0) == nullptr ? std::nan("") : number_of(*call.item(0))));
     },
     true},
    {"abs", 1, 1, absolute_value},
    {"floor", 1, 1, round_argument<Rounding::floor>},
    {"ceiling", 1, 1, round_argument<Rounding::ceiling>},
    {"round", 1, 2, round_argument<Rounding::half_up>},
    {"round-half-to-even", 1, 2, round_argument<Rounding::half_to_even>},
    {"sum", 1, 2, sum_or_average},
    {"avg", 1, 1, sum_or_average},
    {"max", 1, 2, min_max},
    {"min", 1, 2, min_max},
    {"distinct-values", 1, 2, distinct_values},
    {"index-of", 2, 3, index_of},
    {"deep-equal", 2, 3, deep_equal},
    {"subsequence", 2, 3, subsequence},
    {"insert-before", 3, 3, splice},
    {"remove", 2, 2, splice},
    {"head", 1, 1, [](Call& call) { return slice(std::move(call.arguments[0]), 1, 2); }},
    {"tail", 1, 1, [](Call& call) { return slice(std::move(call.arguments[0]), 2, INFINITY); }},
    {"reverse", 1, 1,
     [](Call& call) { return Sequence(call.arguments[0].rbegin(), call.arguments[0].rend()); }},
    {"unordered", 1, 1, [](Call& call) { return std::move(call.arguments[0]); }},
    {"trace", 1, 2, [](Call& call) { return std::move(call.arguments[0]); }},
    {"zero-or-one", 1, 1, check_cardinality},
    {"one-or-more", 1, 1, check_cardinality},
    {"exactly-one", 1, 1, check_cardinality},
    {"error", 0, 3,
     [](Call& call) -> Sequence { throw Error(call.has(1) ? call.text(1) : "it calls error()"); }},
});

}  // namespace

std::span<const Function> sequence_functions() { return sequence_table; }

}  // namespace oddsmith::xpath
