#include "schema/xpath/values/equality.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/base/text.hpp"
#include "schema/xpath/values/function_item.hpp"
#include "schema/xpath/values/numbers.hpp"
#include "schema/xpath/values/operators.hpp"

namespace oddsmith::xpath {
namespace {

/// The attributes come first, in the order of their names. Comments and instructions are left out.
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

bool are_alike_but_for_content(const XdmNode& a, const XdmNode& b, Collation collation) {
  if (a.kind != b.kind) return false;
  if (a.name != nullptr && (a.name->local != b.name->local || a.name->ns != b.name->ns))
    return false;
  return a.kind == XdmNode::Kind::document ||
         collate(std::string(a.text), collation) == collate(std::string(b.text), collation);
}

bool are_equal_nodes(const XdmNode& one, const XdmNode& other, Collation collation) {
  for (std::vector pending{std::pair(&one, &other)}; !pending.empty();) {
    const auto [a, b] = pending.back();
    pending.pop_back();
    const auto content_of_a = content_of(*a);
    const auto content_of_b = content_of(*b);
    if (content_of_a.size() != content_of_b.size() || !are_alike_but_for_content(*a, *b, collation))
      return false;
    for (std::size_t i = 0; i < content_of_a.size(); ++i)
      pending.emplace_back(content_of_a[i], content_of_b[i]);
  }
  return true;
}

bool are_equal_maps(const Map& a, const Map& b, Collation collation) {
  const std::vector<Map::Entry> entries = a.entries();
  return a.size() == b.size() && std::all_of(entries.begin(), entries.end(), [&](auto& each) {
           const Sequence* other = b.find(each.key);
           return other != nullptr && are_deep_equal(each.value, *other, collation);
         });
}

bool are_equal_items(const Item& a, const Item& b, Collation collation) {
  if (a.type() == Type::function || b.type() == Type::function)
    throw Error("functions cannot be compared");
  if (a.is_atomic() && b.is_atomic())
    return are_equal(collate(a, collation), collate(b, collation)) || (is_nan(a) && is_nan(b));
  if (a.type() != b.type()) return false;
  if (a.type() == Type::node) return are_equal_nodes(*a.node(), *b.node(), collation);
  if (a.type() == Type::map) return are_equal_maps(a.map(), b.map(), collation);
  const auto& left = a.array().members();
  const auto& right = b.array().members();
  return std::equal(left.begin(), left.end(), right.begin(), right.end(),
                    [&](auto& one, auto& other) { return are_deep_equal(one, other, collation); });
}

std::string seconds_key(datatypes::Seconds seconds) {
  return fmt::format("{}+{}", seconds.whole(), seconds.attoseconds());
}

/// The value must not be a number.
std::string key_within_family(const Item& atom) {
  if (atom.is_instant()) return seconds_key(atom.get<DateTime>().utc());
  if (atom.is_duration())
    return fmt::format("{} {}", atom.get<Duration>().months,
                       seconds_key(atom.get<Duration>().seconds));
  if (atom.type() == Type::qname) return atom.qname().to_expanded_string();
  return string_of(atom);
}

}  // namespace

std::string collate(std::string text, Collation collation) {
  if (collation == Collation::codepoint) return text;
  return ascii_lower(text);
}

Item collate(Item item, Collation collation) {
  if (collation == Collation::codepoint || !item.is_text()) return item;
  return text_item(collate(item.text(), collation));
}

bool is_nan(const Item& atom) { return is_floating(atom.type()) && std::isnan(to_double(atom)); }

bool are_equal(const Item& a, const Item& b) {
  return compare(a, b, false) == std::partial_ordering::equivalent;
}

bool are_deep_equal(const Sequence& a, const Sequence& b, Collation collation) {
  return a.size() == b.size() &&
         std::equal(a.begin(), Sequence::end(), b.begin(), [&](const Item& one, const Item& other) {
           return are_equal_items(one, other, collation);
         });
}

Type family_of(Type type) {
  if (is_text(type)) return Type::string;
  if (is_number(type)) return Type::xs_double;
  return is_duration(type) ? Type::duration : type;
}

std::optional<std::string> exact_key(const Item& atom) {
  // No two decimals of so few digits become the same double.
  constexpr std::size_t distinct_digits = 15;
  if (!atom.is_number()) return key_within_family(atom);
  if (atom.type() == Type::xs_float ||
      (atom.type() != Type::xs_double && string_of(atom).size() > distinct_digits))
    return std::nullopt;
  const double value = to_double(atom);
  return value == 0 ? "0" : format_double(value);
}

std::string hash_key(const Item& atom) {
  if (!atom.is_number()) return key_within_family(atom);
  return is_zero_or_nan(atom) ? "" : format_float(to_float(atom));
}

std::string map_key(const Item& atom) {
  std::string key(1, static_cast<char>(family_of(atom.type())));
  if (atom.is_instant() && atom.get<DateTime>().zone) key += 'Z';
  if (!atom.is_number()) return key + key_within_family(atom);
  if (is_floating(atom.type()) && !std::isfinite(to_double(atom))) return key + string_of(atom);
  return key + to_decimal(atom).to_string();
}

}  // namespace oddsmith::xpath
