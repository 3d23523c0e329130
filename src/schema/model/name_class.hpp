#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace oddsmith {

/// A set of names, as in RELAX NG.
struct NameClass {
  enum class Kind { name, any_name, any_in_namespace, choice };

  Kind kind = Kind::name;
  /// Unset until it is taken from the spec that holds the pattern.
  std::optional<std::string_view> ns;
  std::string_view local;
  std::vector<NameClass> parts;  ///< The members of a choice; the exceptions of a wildcard.

  static NameClass of(std::optional<std::string_view> ns, std::string_view local) {
    return {Kind::name, ns, local};
  }

  bool is_single() const { return kind == Kind::name; }
  bool is_finite() const;
  bool contains(std::string_view name_ns, std::string_view name_local) const;
  bool overlaps(const NameClass& other) const;

  /// For messages: "p", "xml:id", "any name".
  std::string describe() const;

  friend bool operator==(const NameClass&, const NameClass&) = default;
};

}  // namespace oddsmith
