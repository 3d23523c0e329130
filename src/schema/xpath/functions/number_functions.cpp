#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "core/limits/limits.hpp"
#include "schema/xpath/functions/call.hpp"
#include "schema/xpath/values/casts.hpp"
#include "schema/xpath/values/numbers.hpp"

// These are the functions on numbers, with the aggregates and those of math:.
namespace oddsmith::xpath {
namespace {

std::optional<Item> numeric_argument(const Call& call) {
  const auto given = call.atom(0);
  if (!given) return std::nullopt;
  return call.xpath1_compat() ? double_item(call.number(0)) : convert_to_number(*given);
}

Sequence to_number(Call& call) {
  const auto given = call.atom(0);
  return singleton(double_item(given ? number_of(*given) : std::nan("")));
}

Sequence absolute_value(Call& call) {
  const auto number = numeric_argument(call);
  if (!number) return {};
  return singleton(std::signbit(to_double(*number)) ? negate_number(*number)
                                                    : cast(*number, number->type()));
}

template <Rounding rounding>
Sequence round_argument(Call& call) {
  constexpr auto max_places = static_cast<std::int64_t>(limits::number_digits) + 1;
  const auto number = numeric_argument(call);
  if (!number) return {};
  const std::int64_t places = call.has(1) ? call.integer(1).to_int64() : 0;
  return singleton(round_number(
      *number, static_cast<int>(std::clamp(places, -max_places, max_places)), rounding));
}

std::vector<Item> aggregate_operands(Call& call) {
  std::vector<Item> items;
  for (const Item& each : call.atoms(0))
    items.push_back(each.type() == Type::untyped ? cast(each, Type::xs_double) : each);
  return items;
}

Sequence sum_or_average(Call& call) {
  const std::vector<Item> items = aggregate_operands(call);
  if (items.empty()) {
    if (call.name() == "avg") return {};
    return call.has(1) ? call.atoms(1) : integer_result(0);
  }
  const Item& first = items.front();
  Item sum =
      first.is_duration() && first.type() != Type::duration ? first : convert_to_number(first);
  for (const Item& each : std::span(items).subspan(1))
    sum = calculate(sum, ArithmeticOp::add, each);
  return singleton(call.name() == "avg"
                       ? calculate(sum, ArithmeticOp::divide, integer_item(items.size()))
                       : sum);
}

Sequence min_max(Call& call) {
  const Collation collation = call.collation(1);
  const bool is_max = call.name() == "max";
  std::optional<Item> best;
  for (const Item& each : aggregate_operands(call)) {
    if (!best) best = each;
    const auto order = compare(collate(each, collation), collate(*best, collation), true);
    if (!order)
      throw Error(fmt::format("{}() has values that cannot be put in order", call.name()));
    const auto [narrow, wide] = std::minmax({each.type(), best->type()});
    if (is_nan(each) || (is_max ? std::is_gt(*order) : std::is_lt(*order))) best = each;
    if (is_floating(wide)) best = cast(*best, wide);
    if (narrow == Type::string && best->type() == Type::any_uri) best = cast(*best, Type::string);
  }
  return best ? singleton(*best) : Sequence();
}

Sequence map_real(Call& call, double (*function)(double)) {
  const auto given = call.atom(0, Type::xs_double);
  return given ? singleton(double_item(function(given->get<double>()))) : Sequence();
}

Sequence power(Call& call) {
  const auto base = call.atom(0, Type::xs_double);
  return base ? singleton(double_item(std::pow(base->get<double>(), call.number(1)))) : Sequence();
}

constexpr auto number_table = std::to_array<Function>({
    {"number", 0, 1, to_number, Trait::defaults_to_focus},
    {"abs", 1, 1, absolute_value},
    {"floor", 1, 1, round_argument<Rounding::floor>},
    {"ceiling", 1, 1, round_argument<Rounding::ceiling>},
    {"round", 1, 2, round_argument<Rounding::half_up>},
    {"round-half-to-even", 1, 2, round_argument<Rounding::half_to_even>},
    {"sum", 1, 2, sum_or_average},
    {"avg", 1, 1, sum_or_average},
    {"max", 1, 2, min_max},
    {"min", 1, 2, min_max},
    {"math:pi", 0, 0, [](Call& /*call*/) { return singleton(double_item(std::numbers::pi)); }},
    {"math:exp", 1, 1, [](Call& call) { return map_real(call, std::exp); }},
    {"math:exp10", 1, 1,
     [](Call& call) { return map_real(call, [](double value) { return std::pow(10.0, value); }); }},
    {"math:log", 1, 1, [](Call& call) { return map_real(call, std::log); }},
    {"math:log10", 1, 1, [](Call& call) { return map_real(call, std::log10); }},
    {"math:sqrt", 1, 1, [](Call& call) { return map_real(call, std::sqrt); }},
    {"math:sin", 1, 1, [](Call& call) { return map_real(call, std::sin); }},
    {"math:cos", 1, 1, [](Call& call) { return map_real(call, std::cos); }},
    {"math:tan", 1, 1, [](Call& call) { return map_real(call, std::tan); }},
    {"math:asin", 1, 1, [](Call& call) { return map_real(call, std::asin); }},
    {"math:acos", 1, 1, [](Call& call) { return map_real(call, std::acos); }},
    {"math:atan", 1, 1, [](Call& call) { return map_real(call, std::atan); }},
    {"math:atan2", 2, 2,
     [](Call& call) { return singleton(double_item(std::atan2(call.number(0), call.number(1)))); }},
    {"math:pow", 2, 2, power},
});

}  // namespace

std::span<const Function> number_functions() { return number_table; }

}  // namespace oddsmith::xpath
