#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// This header defines name classes, the sets of names in RELAX NG (section 6.1 of its
/// specification).
namespace oddsmith {

/// This is a single name, a wildcard or a choice.
struct NameClass {
  enum class Kind { name, any_name, any_in_namespace, choice };

  Kind kind = Kind::name;
  /// It is unset until it is taken from the spec that holds the pattern.
  std::optional<std::string_view> ns;
  std::string_view local;
  /// These are the members of a choice, or the exceptions of a wildcard.
  std::vector<NameClass> parts;

  static NameClass of(std::optional<std::string_view> ns, std::string_view local) {
    return {Kind::name, ns, local};
  }

  bool is_single() const { return kind == Kind::name; }
  bool is_finite() const;
  bool contains(std::string_view name_ns, std::string_view name_local) const;
  bool overlaps(const NameClass& other) const;

  /// Returns words for a message, such as "p", "xml:id" or "any name".
  std::string describe() const;

  friend bool operator==(const NameClass&, const NameClass&) = default;
};

}  // namespace oddsmith
