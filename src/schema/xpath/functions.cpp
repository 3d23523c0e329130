#include "schema/xpath/functions.hpp"

#include <fmt/core.h>

#include <cmath>

#include "core/limits/limits.hpp"
#include "schema/xpath/casts.hpp"
#include "schema/xpath/numbers.hpp"

namespace oddsmith::xpath {
namespace {

std::array<std::span<const Function>, 4> library() {
  return {sequence_functions(), string_functions(), node_functions(), time_functions()};
}

[[noreturn]] void throw_wrong_type(const Item& item, std::string_view wanted) {
  throw Error(fmt::format("{} is needed, but '{}' is an xs:{}", wanted,
                          normalize_space(string_of(item)), type_name(item)));
}

}  // namespace

const XdmNode& require_node(const Item& item) {
  if (item.node() == nullptr) throw_wrong_type(item, "a node");
  return *item.node();
}

Item convert_argument(const Item& item, Type type) {
  Item atom = atomize(item);

  if (atom.type() == type || (type == Type::duration && atom.is_duration())) return atom;
  const bool is_promoted = (type == Type::string && atom.is_text()) ||
                           (is_number(type) && atom.is_number() && atom.type() < type);
  if (atom.type() != Type::untyped && !is_promoted)
    throw_wrong_type(atom, fmt::format("an xs:{}", type_name(type)));
  return cast(atom, type);
}

Item convert_to_number(const Item& item) {
  return item.is_number() ? item : convert_argument(item, Type::xs_double);
}

void append(Sequence& to, Sequence more) {
  if (to.size() + more.size() > limits::sequence_length) throw Error("a sequence is too long");
  if (to.empty()) {
    to = std::move(more);
  } else {
    std::move(more.begin(), more.end(), std::back_inserter(to));
  }
}

std::string_view Call::name() const { return expression.function->name; }

const Item* Call::item(std::size_t index) const {
  if (!has(index) || arguments[index].empty()) return nullptr;
  if (arguments[index].size() > 1 && !expression.xpath1_compat)
    throw Error(fmt::format("{}() takes one value as argument {}, but has {}", name(), index + 1,
                            arguments[index].size()));
  return &arguments[index].front();
}

const XdmNode* Call::node(std::size_t index) const {
  return item(index) == nullptr ? nullptr : &require_node(*item(index));
}

std::optional<Item> Call::atom(std::size_t index, Type type) const {
  return item(index) == nullptr ? std::nullopt
                                : std::optional(convert_argument(*item(index), type));
}

Sequence Call::atoms(std::size_t index) const {
  Sequence all;
  for (const Item& each : arguments[index]) all.push_back(atomize(each));
  return all;
}

std::string Call::text(std::size_t index) const {
  const Item* given = item(index);
  if (given == nullptr) return {};
  const bool is_focus =
      expression.arguments[index].is<expr::ContextItem>() && expression.function->defaults_to_focus;
  return given->node() != nullptr || expression.xpath1_compat || is_focus
             ? string_of(*given)
             : convert_argument(*given, Type::string).text();
}

double Call::number(std::size_t index) const {
  if (expression.xpath1_compat)
    return item(index) == nullptr ? std::nan("") : number_of(*item(index));
  if (item(index) == nullptr)
    throw Error(fmt::format("{}() needs a number as argument {}", name(), index + 1));
  return to_double(convert_to_number(*item(index)));
}

double Call::rounded_number(std::size_t index) const {
  return round_double(number(index), 0, Rounding::half_up);
}

void Call::check_collation(std::size_t index) const {
  if (has(index) && text(index) != codepoint_collation)
    throw Error(fmt::format("the collation '{}' is not supported", text(index)));
}

const Function* find_function(std::string_view name) {
  for (const auto chapter : library()) {
    for (const Function& each : chapter) {
      if (each.name == name) return &each;
    }
  }
  return nullptr;
}

StringViews function_names() {
  StringViews names;
  for (const auto chapter : library()) {
    for (const Function& each : chapter) names.push_back(each.name);
  }
  return names;
}

}  // namespace oddsmith::xpath
