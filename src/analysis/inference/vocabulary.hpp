#pragma once

#include <map>

#include "analysis/validation/loaded_schema.hpp"

/// This header looks up the names of documents among the elements and attributes of a compiled ODD.
namespace oddsmith::inference {

struct ExpandedName {
  std::string ns;
  std::string local;

  friend auto operator<=>(const ExpandedName&, const ExpandedName&) = default;
};

struct KnownElement {
  /// It is null for an element of an external grammar, which an ODD can only take as it is.
  const Spec* spec = nullptr;
  std::map<ExpandedName, const ResolvedAttribute*> attributes;
  /// These are the names that it allows by a wildcard, or by a pattern of RELAX NG.
  std::vector<const NameClass*> other_children;
  std::vector<const NameClass*> other_attributes;

  bool allows_any_child(const ExpandedName& name) const;
  bool has_attribute(const ExpandedName& name) const;
};

/// It is immutable, so threads can share it. The schema must be an ODD, and must outlive it.
class Vocabulary {
 public:
  explicit Vocabulary(const validation::LoadedSchema& loaded);

  const CompiledOdd& odd() const { return odd_; }
  /// Returns null for a name that the schema lacks.
  const KnownElement* find(const ExpandedName& name) const;
  /// Tells whether a namespace is neither one of the schema's own, nor XML's, nor none.
  bool is_foreign(std::string_view uri) const;
  bool is_root(const ExpandedName& name) const { return roots_.contains(name); }

 private:
  const CompiledOdd& odd_;
  std::map<ExpandedName, KnownElement> elements_;
  std::set<ExpandedName> roots_;
};

}  // namespace oddsmith::inference
