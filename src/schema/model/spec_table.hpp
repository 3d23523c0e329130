#pragma once

#include <list>
#include <unordered_map>

#include "schema/model/spec.hpp"

namespace oddsmith {

/// Specs in the order of their declaration, found by key. Modules have names of their own.
class SpecTable {
 public:
  SpecTable() = default;
  SpecTable(SpecTable&&) = default;
  SpecTable& operator=(SpecTable&&) = default;

  Spec* find(std::string_view key, SpecKind like = SpecKind::element);
  const Spec* find(std::string_view key, SpecKind like = SpecKind::element) const;

  /// By key, or else the first with that ident.
  const Spec* find_named(std::string_view name) const;

  /// For a key that is known to be there.
  const Spec& at(std::string_view key) const { return *index_.at(key); }

  /// A spec with the same key is replaced where it stands.
  Spec& put(Spec spec);
  void erase(const Spec& spec);

  /// The idents of the specs that are akin to `kind`; of all but modules for SpecKind::pattern.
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
