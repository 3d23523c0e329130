#include <fmt/core.h>

#include "schema/xpath/functions/call.hpp"
#include "schema/xpath/values/casts.hpp"

// These are the functions of map:.
namespace oddsmith::xpath {
namespace {

enum class Duplicates : std::uint8_t { reject, use_first, use_last, combine };

Sequence map_result(Map map) { return singleton(map_item(std::move(map))); }

Duplicates duplicates_option(const Call& call) {
  constexpr StringTable<Duplicates, 5> choices{{{"reject", Duplicates::reject},
                                                {"use-first", Duplicates::use_first},
                                                {"use-any", Duplicates::use_first},
                                                {"use-last", Duplicates::use_last},
                                                {"combine", Duplicates::combine}}};
  const Sequence* given = call.has(1) ? call.map(1).find(text_item("duplicates")) : nullptr;
  if (given == nullptr) return Duplicates::use_first;
  const Sequence name =
      convert(*given, {AtomicType{"string"}, Occurrence::exactly_one}, "the option 'duplicates'");
  const auto choice = lookup(choices, name.front().text());
  if (!choice) throw Error(fmt::format("'duplicates' cannot be '{}'", name.front().text()));
  return *choice;
}

Sequence merge_maps(Call& call) {
  const Duplicates duplicates = duplicates_option(call);
  std::vector<Map::Entry> all;
  std::unordered_map<std::string, std::size_t> positions;
  const auto add = [&](Map::Entry entry) {
    const auto [position, is_new] = positions.try_emplace(map_key(entry.key), all.size());
    if (is_new) {
      all.push_back(std::move(entry));
    } else if (duplicates == Duplicates::reject) {
      throw Error(fmt::format("two maps have the key '{}'", string_of(entry.key)));
    } else if (duplicates == Duplicates::use_last) {
      all[position->second] = std::move(entry);
    } else if (duplicates == Duplicates::combine) {
      for (const Item& each : entry.value) all[position->second].value.push_back(each);
    }
  };
  for (const Item& map : call.arguments[0]) {
    if (map.type() != Type::map) throw_wrong_type(map, "a map");
    call.evaluator.count_steps(map.map().size());
    for (Map::Entry& each : map.map().entries()) add(std::move(each));
  }
  return map_result(Map(all));
}

std::vector<Map::Entry> entries_of_argument(Call& call) {
  call.evaluator.count_steps(call.map(0).size());
  return call.map(0).entries();
}

Sequence map_keys(Call& call) {
  Sequence keys;
  for (Map::Entry& each : entries_of_argument(call)) keys.push_back(std::move(each.key));
  return keys;
}

void find_in_maps(const Sequence& items, const Item& key, std::vector<Sequence>& found) {
  for (const Item& item : items) {
    if (item.type() == Type::array) {
      for (const Sequence& member : item.array().members()) find_in_maps(member, key, found);
    } else if (item.type() == Type::map) {
      if (const Sequence* value = item.map().find(key)) found.push_back(*value);
      for (const Map::Entry& entry : item.map().entries()) find_in_maps(entry.value, key, found);
    }
  }
}

Sequence map_find(Call& call) {
  std::vector<Sequence> found;
  find_in_maps(call.arguments[0], call.required_atom(1), found);
  return singleton(array_item(std::move(found)));
}

Sequence map_get(Call& call) {
  const Sequence* value = call.map(0).find(call.required_atom(1));
  return value == nullptr ? Sequence() : *value;
}

Sequence map_remove(Call& call) {
  std::set<std::string> keys;
  for (const Item& each : call.atoms(1)) keys.insert(map_key(each));
  std::vector<Map::Entry> kept = entries_of_argument(call);
  std::erase_if(kept, [&](const Map::Entry& each) { return keys.contains(map_key(each.key)); });
  return map_result(Map(kept));
}

Sequence for_each_entry(Call& call) {
  const Item& function = call.function(1, 2);
  SequenceBuilder all;
  for (const Map::Entry& each : entries_of_argument(call))
    all.append(call.apply(function, {singleton(each.key), each.value}));
  return std::move(all).finish();
}

constexpr auto map_table = std::to_array<Function>({
    {"map:merge", 1, 2, merge_maps},
    {"map:size", 1, 1, [](Call& call) { return integer_result(call.map(0).size()); }},
    {"map:keys", 1, 1, map_keys},
    {"map:contains", 2, 2,
     [](Call& call) { return boolean_result(call.map(0).find(call.required_atom(1)) != nullptr); },
     Trait::never_gives_number},
    {"map:get", 2, 2, map_get},
    {"map:find", 2, 2, map_find},
    {"map:put", 3, 3,
     [](Call& call) {
       return map_result(call.map(0).with_entry({call.required_atom(1), call.arguments[2]}));
     }},
    {"map:entry", 2, 2,
     [](Call& call) {
       return map_result(Map().with_entry({call.required_atom(0), call.arguments[1]}));
     }},
    {"map:remove", 2, 2, map_remove},
    {"map:for-each", 2, 2, for_each_entry},
});

}  // namespace

std::span<const Function> map_functions() { return map_table; }

}  // namespace oddsmith::xpath
