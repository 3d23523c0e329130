#include "schema/xpath/functions/call.hpp"
#include "schema/xpath/values/sorting.hpp"

// These are the functions that take other functions.
namespace oddsmith::xpath {
namespace {

Sequence function_name(Call& call) {
  const Item& function = call.required_item(0);
  if (!function.is_function()) throw_wrong_type(function, "a function");
  if (function.type() != Type::function) return {};
  const std::optional<QName>& name = function.function().name;
  return name ? singleton(qname_item(*name)) : Sequence();
}

Sequence for_each_item(Call& call) {
  const Item& function = call.function(1, 1);
  SequenceBuilder all;
  for (const Item& each : call.arguments[0]) all.append(call.apply(function, {singleton(each)}));
  return std::move(all).finish();
}

Sequence filter_items(Call& call) {
  const Item& function = call.function(1, 1);
  Sequence passed;
  for (const Item& each : call.arguments[0]) {
    if (call.test(function, singleton(each))) passed.push_back(each);
  }
  return passed;
}

Sequence fold_items_left(Call& call) {
  const Item& function = call.function(2, 2);
  Sequence result = call.arguments[1];
  for (const Item& each : call.arguments[0])
    result = call.apply(function, {std::move(result), singleton(each)});
  return result;
}

Sequence fold_items_right(Call& call) {
  const Item& function = call.function(2, 2);
  Sequence result = call.arguments[1];
  for (const Item& each : reversed(call.arguments[0]))
    result = call.apply(function, {singleton(each), std::move(result)});
  return result;
}

Sequence for_each_pair_of_items(Call& call) {
  const Item& function = call.function(2, 2);
  const Sequence& first = call.arguments[0];
  const Sequence& second = call.arguments[1];
  SequenceBuilder all;
  for (std::size_t i = 0; i < std::min(first.size(), second.size()); ++i)
    all.append(call.apply(function, {singleton(first[i]), singleton(second[i])}));
  return std::move(all).finish();
}

Sequence sort_items(Call& call) {
  std::vector<Sequence> members;
  for (const Item& each : call.arguments[0]) members.push_back(singleton(each));
  Sequence sorted;
  for (const std::size_t index : order_for_sort(call, members))
    sorted.push_back(members[index].front());
  return sorted;
}

constexpr auto higher_order_table = std::to_array<Function>({
    {"function-name", 1, 1, function_name},
    {"function-arity", 1, 1,
     [](Call& call) { return integer_result(arity_of(call.required_item(0))); }},
    {"for-each", 2, 2, for_each_item},
    {"filter", 2, 2, filter_items},
    {"fold-left", 3, 3, fold_items_left},
    {"fold-right", 3, 3, fold_items_right},
    {"for-each-pair", 3, 3, for_each_pair_of_items},
    {"sort", 1, 3, sort_items},
    {"apply", 2, 2,
     [](Call& call) { return call.apply(call.required_item(0), call.array(1).members()); }},
});

}  // namespace

std::vector<std::size_t> order_for_sort(const Call& call, const std::vector<Sequence>& members) {
  const Collation collation = call.item(1) == nullptr ? Collation::codepoint : call.collation(1);
  const Item* key_function = call.has(2) ? &call.function(2, 1) : nullptr;
  std::vector<SortColumn> columns(1);
  for (const Sequence& member : members) {
    Sequence& key = columns.front().keys.emplace_back();
    for (const Item& each :
         atomize(key_function == nullptr ? member : call.apply(*key_function, {member})))
      key.push_back(collate(each, collation));
  }
  return sorted_order(columns);
}

std::span<const Function> higher_order_functions() { return higher_order_table; }

}  // namespace oddsmith::xpath
