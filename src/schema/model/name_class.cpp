#include "schema/model/name_class.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/base/text.hpp"
#include "core/xml/namespaces.hpp"

namespace oddsmith {
namespace {

/// No real name or namespace is spelt like this, so it stands for all that are not mentioned.
constexpr std::string_view unmentioned = "\x01";

/// Tells whether `test` holds for a name that `names` mentions, or for one that stands for a
/// wildcard.
template <class Test>
bool any_representative(const NameClass& names, const Test& test) {
  using Kind = NameClass::Kind;
  const bool found = names.kind != Kind::choice &&
                     test(names.kind == Kind::any_name ? unmentioned : names.ns.value_or(""),
                          names.is_single() ? names.local : unmentioned);
  return found || std::any_of(names.parts.begin(), names.parts.end(),
                              [&](const auto& part) { return any_representative(part, test); });
}

}  // namespace

bool NameClass::is_finite() const {
  if (kind != Kind::choice) return is_single();
  return std::all_of(parts.begin(), parts.end(), [](const auto& part) { return part.is_finite(); });
}

bool NameClass::contains(std::string_view name_ns, std::string_view name_local) const {
  if (is_single()) return local == name_local && ns.value_or("") == name_ns;
  const bool in_parts = std::any_of(parts.begin(), parts.end(), [&](const auto& part) {
    return part.contains(name_ns, name_local);
  });
  if (kind == Kind::choice) return in_parts;
  return !in_parts && (kind == Kind::any_name || ns.value_or("") == name_ns);
}

bool NameClass::overlaps(const NameClass& other) const {
  if (is_single()) return other.contains(ns.value_or(""), local);
  const auto in_both = [&](std::string_view name_ns, std::string_view name_local) {
    return contains(name_ns, name_local) && other.contains(name_ns, name_local);
  };
  return any_representative(*this, in_both) || any_representative(other, in_both);
}

std::string NameClass::describe() const {
  if (is_single()) return fmt::format("{}{}", ns == ns::xml ? "xml:" : "", local);
  if (kind == Kind::any_name) return "any name";
  if (kind == Kind::any_in_namespace) return fmt::format("any name in {}", ns.value_or(""));
  std::vector<std::string> members;
  for (const auto& part : parts) members.push_back(part.describe());
  return join(members, " | ");
}

}  // namespace oddsmith
