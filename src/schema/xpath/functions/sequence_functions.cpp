#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "schema/xpath/functions/call.hpp"

// These are the functions on sequences and truth values.
namespace oddsmith::xpath {
namespace {

Sequence distinct_values(Call& call) {
  const Collation collation = call.collation(1);
  Sequence result;
  std::unordered_multimap<std::string, Item> seen;
  for (const Item& item : call.atoms(0)) {
    Item value = collate(item, collation);
    std::string key = hash_key(value);
    const auto [first, last] = seen.equal_range(key);
    if (std::any_of(first, last, [&](const auto& each) {
          return are_equal(each.second, value) || (is_nan(each.second) && is_nan(value));
        }))
      continue;
    seen.emplace(std::move(key), std::move(value));
    result.push_back(item);
  }
  return result;
}

std::vector<std::size_t> find_in_part(Call& call, const Sequence& part, const Item& wanted,
                                      Collation collation) {
  if (part.is_long() && collation == Collation::codepoint &&
      call.evaluator.program().is_optimized) {
    if (auto found = call.evaluator.indexes().find_positions(part, wanted))
      return std::move(*found);
  }
  call.evaluator.count_steps(part.size());
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < part.size(); ++i) {
    if (are_equal(collate(atomize(part[i]), collation), wanted)) found.push_back(i);
  }
  return found;
}

Sequence index_of(Call& call) {
  const Collation collation = call.collation(2);
  const Item wanted = collate(call.required_atom(1), collation);
  const Sequence items = call.arguments[0].nesting() > 0 ? call.atoms(0) : call.arguments[0];
  Sequence positions;
  std::size_t first = 1;
  for (const Sequence& part : items.parts()) {
    for (const std::size_t index : find_in_part(call, part, wanted, collation))
      positions.push_back(integer_item(first + index));
    first += part.size();
  }
  call.evaluator.count_steps(positions.size());
  return positions;
}

/// Counts the items before a position, which may lie outside the sequence.
std::size_t count_before(double position, const Sequence& items) {
  return static_cast<std::size_t>(std::clamp(position - 1, 0.0, static_cast<double>(items.size())));
}

Sequence subsequence(Call& call) {
  const Sequence& items = call.arguments[0];
  const double from = call.rounded_number(1);
  const double end = call.has(2) ? from + call.rounded_number(2) : INFINITY;
  if (std::isnan(from) || std::isnan(end)) return {};
  return items.slice(count_before(from, items), count_before(end, items));
}

Sequence insert_before(Call& call) {
  const Sequence& items = call.arguments[0];
  const std::size_t before = count_before(call.integer(1).to_double(), items);
  return concatenate(concatenate(items.slice(0, before), call.arguments[2]),
                     items.slice(before, SIZE_MAX));
}

Sequence remove_item(Call& call) {
  const Sequence& items = call.arguments[0];
  const double position = call.integer(1).to_double();
  return concatenate(items.slice(0, count_before(position, items)),
                     items.slice(count_before(position + 1, items), SIZE_MAX));
}

Sequence check_cardinality(Call& call) {
  const std::size_t count = call.arguments[0].size();
  if ((count == 0 && call.name() != "zero-or-one") || (count > 1 && call.name() != "one-or-more"))
    throw Error(fmt::format("{}() has {}", call.name(), pluralize(count, "value")));
  return std::move(call.arguments[0]);
}

Sequence deep_equal(Call& call) {
  return boolean_result(are_deep_equal(call.arguments[0], call.arguments[1], call.collation(2)));
}

Sequence focus_number(Call& call) {
  call.focus.context_item();
  return integer_result(call.name() == "last" ? call.focus.size : call.focus.position);
}

Sequence first_argument(Call& call) { return std::move(call.arguments[0]); }

constexpr Trait quick = Trait::takes_no_time;
constexpr Trait quick_test = Trait::takes_no_time | Trait::never_gives_number;

constexpr auto sequence_table = std::to_array<Function>({
    {"not", 1, 1,
     [](Call& call) { return boolean_result(!effective_boolean_value(call.arguments[0])); },
     quick_test},
    {"boolean", 1, 1,
     [](Call& call) { return boolean_result(effective_boolean_value(call.arguments[0])); },
     quick_test},
    {"true", 0, 0, [](Call& /*call*/) { return boolean_result(true); }, quick_test},
    {"false", 0, 0, [](Call& /*call*/) { return boolean_result(false); }, quick_test},
    {"count", 1, 1, [](Call& call) { return integer_result(call.arguments[0].size()); }, quick},
    {"empty", 1, 1, [](Call& call) { return boolean_result(call.arguments[0].empty()); },
     quick_test},
    {"exists", 1, 1, [](Call& call) { return boolean_result(!call.arguments[0].empty()); },
     quick_test},
    {"position", 0, 0, focus_number},
    {"last", 0, 0, focus_number},
    {"data", 0, 1, [](Call& call) { return call.atoms(0); }, Trait::defaults_to_focus},
    {"distinct-values", 1, 2, distinct_values},
    {"index-of", 2, 3, index_of, quick},
    {"deep-equal", 2, 3, deep_equal, Trait::never_gives_number},
    {"subsequence", 2, 3, subsequence, quick},
    {"insert-before", 3, 3, insert_before, quick},
    {"remove", 2, 2, remove_item, quick},
    {"head", 1, 1, [](Call& call) { return call.arguments[0].slice(0, 1); }, quick},
    {"tail", 1, 1, [](Call& call) { return call.arguments[0].slice(1, SIZE_MAX); }, quick},
    {"reverse", 1, 1, [](Call& call) { return reversed(call.arguments[0]); }},
    {"unordered", 1, 1, first_argument, quick},
    {"trace", 1, 2, first_argument, quick},
    {"zero-or-one", 1, 1, check_cardinality, quick},
    {"one-or-more", 1, 1, check_cardinality, quick},
    {"exactly-one", 1, 1, check_cardinality, quick},
    {"error", 0, 3,
     [](Call& call) -> Sequence { throw Error(call.has(1) ? call.text(1) : "it calls error()"); }},
});

}  // namespace

std::span<const Function> sequence_functions() { return sequence_table; }

}  // namespace oddsmith::xpath
