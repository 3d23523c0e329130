#include "schema/xpath/functions/call.hpp"

#include <fmt/core.h>

#include <cmath>

#include "schema/xpath/values/casts.hpp"
#include "schema/xpath/values/numbers.hpp"

namespace oddsmith::xpath {
namespace {

[[noreturn]] void throw_wrong_count(const Call& call, std::size_t index, std::size_t count) {
  throw Error(fmt::format("{}() takes one value as argument {}, but has {}", call.name(), index + 1,
                          count == 0 ? "none" : std::to_string(count)));
}

}  // namespace

const Item* Call::item(std::size_t index) const {
  if (!has(index) || arguments[index].empty()) return nullptr;
  if (arguments[index].size() > 1 && !xpath1_compat())
    throw_wrong_count(*this, index, arguments[index].size());
  return &arguments[index].front();
}

const XdmNode* Call::node(std::size_t index) const {
  const Item* given = item(index);
  return given == nullptr ? nullptr : &require_node(*given);
}

std::optional<Item> Call::atom(std::size_t index) const {
  const Item* given = item(index);
  if (given == nullptr) return std::nullopt;
  if (given->type() != Type::array) return atomize(*given);
  const Sequence members = atoms(index);
  if (members.size() > 1) throw_wrong_count(*this, index, members.size());
  return members.empty() ? std::nullopt : std::optional(members.front());
}

std::optional<Item> Call::atom(std::size_t index, Type type) const {
  const auto given = atom(index);
  return given ? std::optional(convert_argument(*given, type)) : std::nullopt;
}

std::string Call::text(std::size_t index) const {
  constexpr std::size_t bytes_per_step = 16;
  const Item* given = item(index);
  if (given == nullptr) return {};
  std::string result;
  if (given->node() != nullptr || given->is_text() || xpath1_compat()) {
    result = string_of(*given);
  } else if (const auto converted = atom(index, Type::string)) {
    result = converted->text();
  }
  const std::size_t nodes = given->node() == nullptr ? 0 : given->node()->span;
  evaluator.count_steps((result.size() + nodes) / bytes_per_step);
  return result;
}

const Item& Call::required_item(std::size_t index) const {
  const Item* given = item(index);
  if (given == nullptr) throw_wrong_count(*this, index, 0);
  return *given;
}

const XdmNode& Call::required_node(std::size_t index) const {
  return require_node(required_item(index));
}

Item Call::required_atom(std::size_t index) const {
  auto given = atom(index);
  if (!given) throw_wrong_count(*this, index, 0);
  return std::move(*given);
}

std::string Call::required_text(std::size_t index) const {
  if (has(index) && !xpath1_compat()) required_item(index);
  return text(index);
}

Integer Call::integer(std::size_t index) const {
  const Item given = required_atom(index);
  return (xpath1_compat() ? cast(given, Type::integer) : convert_argument(given, Type::integer))
      .get<Integer>();
}

double Call::number(std::size_t index) const {
  if (!xpath1_compat()) return to_double(convert_to_number(required_atom(index)));
  const auto given = atom(index);
  return given ? number_of(*given) : std::nan("");
}

double Call::rounded_number(std::size_t index) const {
  return round_double(number(index), 0, Rounding::half_up);
}

Collation Call::collation(std::size_t index) const {
  if (!has(index)) return Collation::codepoint;
  const std::string uri = required_text(index);
  if (uri == codepoint_collation) return Collation::codepoint;
  if (uri == "http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive")
    return Collation::ascii_case_insensitive;
  throw Error(fmt::format("the collation '{}' is not supported", uri));
}

const Map& Call::map(std::size_t index) const {
  const Item& given = required_item(index);
  if (given.type() != Type::map) throw_wrong_type(given, "a map");
  return given.map();
}

const Array& Call::array(std::size_t index) const {
  const Item& given = required_item(index);
  if (given.type() != Type::array) throw_wrong_type(given, "an array");
  return given.array();
}

const Item& Call::function(std::size_t index, std::size_t arity) const {
  const Item& given = required_item(index);
  if (arity_of(given) != arity)
    throw Error(fmt::format("{}() needs a function of {}", name(), pluralize(arity, "argument")));
  return given;
}

bool Call::test(const Item& function, Sequence value) const {
  return convert(apply(function, {std::move(value)}),
                 {AtomicType{"boolean"}, Occurrence::exactly_one}, "the result of a test")
      .front()
      .get<bool>();
}

}  // namespace oddsmith::xpath
