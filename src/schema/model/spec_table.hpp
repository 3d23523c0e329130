#pragma once

#include <list>
#include <unordered_map>

#include "schema/model/spec.hpp"

/// This header keeps the specs of a schema in the order of their declaration, and finds them by
/// key.
namespace oddsmith {

/// Modules have an index of their own, so a module and another spec may share a key.
class SpecTable {
 public:
  SpecTable() = default;
  SpecTable(SpecTable&&) = default;
  SpecTable& operator=(SpecTable&&) = default;

  Spec* find(std::string_view key, SpecKind like = SpecKind::element);
  const Spec* find(std::string_view key, SpecKind like = SpecKind::element) const;

  /// Returns the spec with this key, or else the first with this ident.
  const Spec* find_named(std::string_view name) const;

  /// The key must be in the table.
  const Spec& at(std::string_view key) const { return *index_.at(key); }

  /// A spec with the same key is replaced where it stands.
  Spec& put(Spec spec);
  void erase(const Spec& spec);

  /// Returns the idents of the specs whose kind is compatible with `kind`. For SpecKind::pattern,
  /// it returns those of all but modules.
  StringViews idents(SpecKind kind) const;

  auto begin() { return specs_.begin(); }
  auto end() { return specs_.end(); }
  auto begin() const { return specs_.begin(); }
  auto end() const { return specs_.end(); }

 private:
  using Index = std::unordered_map<std::string_view, std::list<Spec>::iterator>;

  Index& index_for(SpecKind kind) { return kind == SpecKind::module ? modules_ : index_; }

  std::list<Spec> specs_;
  Index index_;
  Index modules_;
};

}  // namespace oddsmith
