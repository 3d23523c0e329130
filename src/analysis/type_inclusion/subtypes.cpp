#include "analysis/type_inclusion/subtypes.hpp"

#include <charconv>

#include "schema/datatypes/simple_type.hpp"

namespace oddsmith::type_inclusion {
namespace {

using datatypes::BuiltInType;
using datatypes::Order;
using grammar::Kind;
using grammar::SimplePattern;

struct Limit {
  std::string_view facet;
  std::string value;
};

bool is_integer(const BuiltInType& type) { return type.range.has_value(); }

/// Among whole numbers, what is above 0 is at least 1.
Limit tighten(const Facet& facet, const BuiltInType& type) {
  const std::string_view text = trim(facet.value);
  int number = 0;
  if (!is_integer(type) || !facet.name.ends_with("Exclusive") ||
      std::from_chars(text.data(), text.data() + text.size(), number).ec != std::errc())
    return {facet.name, std::string(text)};
  return facet.name == "minExclusive" ? Limit{"minInclusive", std::to_string(number + 1LL)}
                                      : Limit{"maxInclusive", std::to_string(number - 1LL)};
}

/// Returns the facets that a type has by its nature.
std::vector<Limit> limits_of(const BuiltInType& type) {
  if (!type.range) return {};
  std::vector<Limit> limits{{"fractionDigits", "0"}};
  if (!type.range->min.empty()) limits.push_back({"minInclusive", std::string(type.range->min)});
  if (!type.range->max.empty()) limits.push_back({"maxInclusive", std::string(type.range->max)});
  return limits;
}

std::vector<Limit> limits_of(const SimplePattern& leaf) {
  const BuiltInType& type = type_of(leaf);
  std::vector<Limit> limits = limits_of(type);
  for (const auto& facet : facets_of(leaf)) {
    if (facet.name == "length") {
      limits.push_back({"minLength", std::string(facet.value)});
      limits.push_back({"maxLength", std::string(facet.value)});
    } else if (facet.name != "pattern") {
      limits.push_back(tighten(facet, type));
    }
  }
  if (leaf.kind == Kind::value && type.order != Order::none) {
    const std::string text(leaf.leaf->as<term::Value>()->text);
    limits.insert(limits.end(), {{"minInclusive", text}, {"maxInclusive", text}});
  }
  return limits;
}

/// Bounds are read as values of `type`. Where that rounds them, an exclusive one may be met.
bool implies(const Limit& known, const Limit& wanted, const BuiltInType& type, bool rounds) {
  const bool is_bound = datatypes::is_bound(wanted.facet);
  const bool is_akin = is_bound ? datatypes::is_bound(known.facet) &&
                                      known.facet.starts_with(wanted.facet.substr(0, 3))
                                : known.facet == wanted.facet;
  const BuiltInType& scale =
      is_bound && !is_integer(type) ? type : *datatypes::find_type("decimal");
  const auto a = scale.parse(known.value);
  const auto b = scale.parse(wanted.value);
  if (!is_akin || !a || !b) return false;
  const auto order = scale.compare(*a, *b);
  return datatypes::satisfies(order, wanted.facet) ||
         (std::is_eq(order) && known.facet == wanted.facet && !rounds);
}

bool is_free_text(const BuiltInType& type) {
  return is_one_of("string normalizedString token", type.name);
}

bool is_numeric(const BuiltInType& type) {
  return type.order == Order::decimal || type.order == Order::number;
}

}  // namespace

const BuiltInType& type_of(const SimplePattern& leaf) {
  return *datatypes::type_of(leaf.kind == Kind::value ? leaf.leaf->as<term::Value>()->type
                                                      : leaf.leaf->as<term::Data>()->type);
}

bool collapses_space(const BuiltInType& type) {
  return type.name != "string" && type.name != "normalizedString";
}

bool is_textual(const BuiltInType& type) {
  return type.order == Order::none &&
         !is_one_of("boolean hexBinary base64Binary QName NOTATION", type.name);
}

std::span<const Facet> facets_of(const SimplePattern& leaf) {
  return leaf.kind == Kind::data ? leaf.leaf->as<term::Data>()->facets : std::span<const Facet>();
}

bool implies_type(const SimplePattern& sub, const SimplePattern& super) {
  const BuiltInType& from = type_of(sub);
  const BuiltInType& to = type_of(super);
  if (super.kind == Kind::value) {
    const auto key = [](const SimplePattern& leaf) {
      return datatypes::value_of(*leaf.leaf->as<term::Value>(), leaf.leaf->origin)->canonical;
    };
    return sub.kind == Kind::value && &from == &to && key(sub) == key(super);
  }
  const std::vector<Limit> wanted = limits_of(super);
  if (wanted.empty() && (is_free_text(to) || (is_numeric(from) && to.order == Order::number)))
    return true;
  // "1.0" has no fraction, but is not written as an integer.
  const bool is_subtype =
      is_integer(to) ? is_integer(from) : from.order == Order::decimal && is_numeric(to);
  if (&from != &to && !is_subtype) return false;
  const std::vector<Limit> known = limits_of(sub);
  return std::all_of(wanted.begin(), wanted.end(), [&](const Limit& each) {
    return std::any_of(known.begin(), known.end(), [&](const Limit& limit) {
      return implies(limit, each, to, from.order != to.order);
    });
  });
}

bool implies_facets(const SimplePattern& sub, const SimplePattern& super) {
  const BuiltInType& from = type_of(sub);
  const BuiltInType& to = type_of(super);
  const bool sees_same_text = &from == &to || (collapses_space(from) && collapses_space(to));
  const auto own = facets_of(sub);
  const auto is_met = [&](const Facet& facet) {
    return facet.name != "pattern" ||
           (sees_same_text && std::any_of(own.begin(), own.end(), [&](const Facet& each) {
              return each.name == facet.name && each.value == facet.value;
            }));
  };
  const auto wanted = facets_of(super);
  return std::all_of(wanted.begin(), wanted.end(), is_met) && implies_type(sub, super);
}

}  // namespace oddsmith::type_inclusion
