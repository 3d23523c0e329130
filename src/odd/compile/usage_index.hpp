#pragma once

#include <unordered_map>

#include "schema/model/compiled_odd.hpp"

/// This header finds which specs a schema uses, and on which elements and attributes each has an
/// effect.
namespace oddsmith::compile {

/// This is an element, or one attribute of it.
struct ConstraintContext {
  const Spec* element;
  const ResolvedAttribute* attribute = nullptr;

  friend bool operator==(const ConstraintContext&, const ConstraintContext&) = default;
};

/// Follows references and memberships outwards from the elements.
class UsageIndex {
 public:
  explicit UsageIndex(const SpecTable& specs);

  /// An element is always used. Another spec is used if an element leads to it.
  bool is_used(const Spec& spec) const { return users_.contains(&spec); }

  /// Returns an element itself, the members of a class, or what has a macro or a datatype as its
  /// content.
  std::vector<ConstraintContext> contexts_of(const Spec& spec) const;

  /// Returns the attributes that `test` holds for, in every element.
  template <class Test>
  std::vector<ConstraintContext> attributes_where(const Test& test) const {
    std::vector<ConstraintContext> contexts;
    for (const auto& spec : specs_) {
      if (spec.kind != SpecKind::element) continue;
      for_each_attribute(*spec.attributes, [&](const ResolvedAttribute& attribute) {
        if (test(attribute)) contexts.push_back({&spec, &attribute});
      });
    }
    return contexts;
  }

 private:
  void follow(const Spec& spec);
  void note(std::string_view key, const Spec* user);
  bool leads_to(const Pattern& pattern, const std::vector<const Spec*>& targets) const;

  const SpecTable& specs_;
  /// It maps each used spec to those that are its members or have it in their content.
  std::unordered_map<const Spec*, std::vector<const Spec*>> users_;
  std::vector<const Spec*> pending_;
};

}  // namespace oddsmith::compile
