#include <fmt/core.h>

#include <algorithm>

#include "schema/xpath/functions/call.hpp"
#include "schema/xpath/values/casts.hpp"

// These are the functions of array:.
namespace oddsmith::xpath {
namespace {

using Members = std::vector<Sequence>;

Sequence array_result(Members members) { return singleton(array_item(std::move(members))); }

Members members_of(Call& call, std::size_t index = 0) {
  call.evaluator.count_steps(call.array(index).members().size());
  return call.array(index).members();
}

/// Returns the index for a position, which must lie from 1 up to `last`.
std::ptrdiff_t checked_index(const Call& call, const Integer& position, std::size_t last) {
  if (position < 1 || position > last)
    throw Error(fmt::format("{}() goes outside the array, at position {}", call.name(),
                            position.to_string()));
  return static_cast<std::ptrdiff_t>(position.to_int64() - 1);
}

Sequence put_member(Call& call) {
  Members all = members_of(call);
  *(all.begin() + checked_index(call, call.integer(1), all.size())) = call.arguments[2];
  return array_result(std::move(all));
}

Sequence append_member(Call& call) {
  Members all = members_of(call);
  all.push_back(call.arguments[1]);
  return array_result(std::move(all));
}

Sequence insert_member(Call& call) {
  Members all = members_of(call);
  all.insert(all.begin() + checked_index(call, call.integer(1), all.size() + 1), call.arguments[2]);
  return array_result(std::move(all));
}

Sequence subarray(Call& call) {
  const Members all = members_of(call);
  const std::ptrdiff_t from = checked_index(call, call.integer(1), all.size() + 1);
  if (!call.has(2)) return array_result({all.begin() + from, all.end()});
  if (call.integer(2) < 0) throw Error("array:subarray() has a negative length");
  const std::ptrdiff_t to = checked_index(call, call.integer(1) + call.integer(2), all.size() + 1);
  return array_result({all.begin() + from, all.begin() + to});
}

Sequence remove_members(Call& call) {
  const Members all = members_of(call);
  std::set<std::ptrdiff_t> removed;
  for (const Item& each : call.atoms(1))
    removed.insert(
        checked_index(call, convert_argument(each, Type::integer).get<Integer>(), all.size()));
  Members kept;
  for (auto each = all.begin(); each != all.end(); ++each) {
    if (!removed.contains(each - all.begin())) kept.push_back(*each);
  }
  return array_result(std::move(kept));
}

Sequence array_tail(Call& call) {
  const Members all = members_of(call);
  return array_result({all.begin() + checked_index(call, 1, all.size()) + 1, all.end()});
}

Sequence reverse_members(Call& call) {
  Members all = members_of(call);
  std::reverse(all.begin(), all.end());
  return array_result(std::move(all));
}

Sequence join_arrays(Call& call) {
  Members all;
  for (const Item& each : call.arguments[0]) {
    if (each.type() != Type::array) throw_wrong_type(each, "an array");
    call.evaluator.count_steps(each.array().members().size());
    for (const Sequence& member : each.array().members()) all.push_back(member);
  }
  return array_result(std::move(all));
}

Sequence flatten(const Sequence& items, Evaluator& evaluator) {
  evaluator.count_steps(items.size());
  SequenceBuilder all;
  for (const Item& each : items) {
    if (each.type() != Type::array) {
      all.append(singleton(each));
      continue;
    }
    for (const Sequence& member : each.array().members()) all.append(flatten(member, evaluator));
  }
  return std::move(all).finish();
}

Sequence for_each_member(Call& call) {
  const Item& function = call.function(1, 1);
  Members all = members_of(call);
  for (Sequence& each : all) each = call.apply(function, {each});
  return array_result(std::move(all));
}

Sequence filter_members(Call& call) {
  const Item& function = call.function(1, 1);
  Members passed;
  for (const Sequence& each : call.array(0).members()) {
    if (call.test(function, each)) passed.push_back(each);
  }
  return array_result(std::move(passed));
}

Sequence fold_members_left(Call& call) {
  const Item& function = call.function(2, 2);
  Sequence result = call.arguments[1];
  for (const Sequence& each : call.array(0).members())
    result = call.apply(function, {std::move(result), each});
  return result;
}

Sequence fold_members_right(Call& call) {
  const Item& function = call.function(2, 2);
  Sequence result = call.arguments[1];
  for (Members rest = members_of(call); !rest.empty(); rest.pop_back())
    result = call.apply(function, {rest.back(), std::move(result)});
  return result;
}

Sequence for_each_pair_of_members(Call& call) {
  const Item& function = call.function(2, 2);
  const Members& first = call.array(0).members();
  const Members& second = call.array(1).members();
  Members all;
  for (std::size_t i = 0; i < std::min(first.size(), second.size()); ++i)
    all.push_back(call.apply(function, {first[i], second[i]}));
  return array_result(std::move(all));
}

Sequence sort_members(Call& call) {
  const Members all = members_of(call);
  Members sorted;
  for (const std::size_t index : order_for_sort(call, all)) sorted.push_back(all[index]);
  return array_result(std::move(sorted));
}

constexpr auto array_table = std::to_array<Function>({
    {"array:size", 1, 1, [](Call& call) { return integer_result(call.array(0).members().size()); }},
    {"array:get", 2, 2, [](Call& call) { return call.array(0).at(call.integer(1)); }},
    {"array:put", 3, 3, put_member},
    {"array:append", 2, 2, append_member},
    {"array:subarray", 2, 3, subarray},
    {"array:remove", 2, 2, remove_members},
    {"array:insert-before", 3, 3, insert_member},
    {"array:head", 1, 1, [](Call& call) { return call.array(0).at(1); }},
    {"array:tail", 1, 1, array_tail},
    {"array:reverse", 1, 1, reverse_members},
    {"array:join", 1, 1, join_arrays},
    {"array:flatten", 1, 1, [](Call& call) { return flatten(call.arguments[0], call.evaluator); }},
    {"array:for-each", 2, 2, for_each_member},
    {"array:filter", 2, 2, filter_members},
    {"array:fold-left", 3, 3, fold_members_left},
    {"array:fold-right", 3, 3, fold_members_right},
    {"array:for-each-pair", 3, 3, for_each_pair_of_members},
    {"array:sort", 1, 3, sort_members},
});

}  // namespace

std::span<const Function> array_functions() { return array_table; }

}  // namespace oddsmith::xpath
