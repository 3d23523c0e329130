#include "schema/xpath/values/function_item.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/limits/limits.hpp"
#include "schema/xpath/values/casts.hpp"
#include "schema/xpath/values/equality.hpp"

namespace oddsmith::xpath {
namespace {

template <class Value>
Item checked_item(Type type, Value value) {
  Item item(type, std::make_shared<const Value>(std::move(value)));
  if (nesting_of(item) > limits::expression_depth)
    throw Error(fmt::format("maps, arrays or functions lie more than {} deep in one another",
                            limits::expression_depth));
  return item;
}

}  // namespace

Array::Array(std::vector<Sequence> members) : members_(std::move(members)) {
  if (members_.size() > limits::sequence_length)
    throw Error(fmt::format("an array has more than {} members", limits::sequence_length));
  for (const Sequence& each : members_) nesting_ = std::max(nesting_, each.nesting() + 1);
}

const Sequence& Array::at(const Integer& position) const {
  if (position < 1 || position > members_.size())
    throw Error(fmt::format("an array of {} has none at position {}",
                            pluralize(members_.size(), "member"), position.to_string()));
  return members_[static_cast<std::size_t>(position.to_int64() - 1)];
}

void Map::Layer::put(const Entry& entry) {
  const auto [position, is_new] = positions.try_emplace(map_key(entry.key), entries.size());
  if (is_new) {
    entries.push_back(entry);
  } else {
    entries[position->second] = entry;
  }
}

Map::Map(const std::vector<Entry>& entries) {
  Layer layer;
  for (const Entry& each : entries) {
    layer.put(each);
    nesting_ = std::max(nesting_, each.value.nesting() + 1);
  }
  size_ = layer.entries.size();
  layers_.push_back(std::make_shared<const Layer>(std::move(layer)));
}

const Sequence* Map::find(const Item& key) const {
  const std::string wanted = map_key(key);
  for (std::size_t i = layers_.size(); i-- > 0;) {
    const Layer& layer = *layers_[i];
    if (const auto found = layer.positions.find(wanted); found != layer.positions.end())
      return &layer.entries[found->second].value;
  }
  return nullptr;
}

std::vector<Map::Entry> Map::entries() const {
  if (layers_.size() == 1) return layers_.front()->entries;
  Layer all;
  for (const auto& layer : layers_) {
    for (const Entry& each : layer->entries) all.put(each);
  }
  return std::move(all.entries);
}

Map Map::with_entry(const Entry& entry) const {
  Map result = *this;
  if (find(entry.key) == nullptr) ++result.size_;
  result.nesting_ = std::max(nesting_, entry.value.nesting() + 1);
  Layer top;
  top.put(entry);
  auto& layers = result.layers_;
  for (; !layers.empty() && layers.back()->entries.size() <= top.entries.size();
       layers.pop_back()) {
    Layer merged = *layers.back();
    for (const Entry& each : top.entries) merged.put(each);
    top = std::move(merged);
  }
  layers.push_back(std::make_shared<const Layer>(std::move(top)));
  return result;
}

Item function_item(FunctionItem function) {
  return checked_item(Type::function, std::move(function));
}

Item array_item(std::vector<Sequence> members) {
  return checked_item(Type::array, Array(std::move(members)));
}

Item map_item(Map map) { return checked_item(Type::map, std::move(map)); }

unsigned nesting_of(const Item& item) {
  switch (item.type()) {
    case Type::function: return item.function().nesting;
    case Type::array: return item.array().nesting();
    case Type::map: return item.map().nesting();
    default: return 0;
  }
}

std::size_t arity_of(const Item& function) {
  if (!function.is_function()) throw_wrong_type(function, "a function");
  return function.type() == Type::function ? function.function().arity : 1;
}

Sequence call_function(Evaluator& evaluator, const Item& function, Arguments arguments) {
  if (arity_of(function) != arguments.size())
    throw Error(fmt::format("a function of {} is called with {}",
                            pluralize(arity_of(function), "argument"), arguments.size()));
  if (function.type() == Type::function)
    return function.function().run(evaluator, std::move(arguments));
  const Sequence key = atomize(std::move(arguments.front()));
  if (key.size() != 1)
    throw Error(fmt::format("{} takes one key, but has {}", describe_type(function), key.size()));
  if (function.type() == Type::array)
    return function.array().at(convert_argument(key.front(), Type::integer).get<Integer>());
  const Sequence* value = function.map().find(key.front());
  return value == nullptr ? Sequence() : *value;
}

}  // namespace oddsmith::xpath
