#pragma once

#include <unordered_map>

#include "model/schema.hpp"

namespace oddsmith::compile {

/// An element, or one attribute of it.
struct Site {
  const Spec* element;
  const Attribute* attribute = nullptr;

  friend bool operator==(const Site&, const Site&) = default;
};

/// Finds where in documents a spec has a bearing.
class Uses {
 public:
  explicit Uses(const SpecTable& specs);

  /// An element always is; another spec if an element leads to it.
  bool is_used(const Spec& spec) const { return users_.contains(&spec); }

  /// An element itself, the members of a class, or what has a macro or a datatype as its content.
  std::vector<Site> sites_of(const Spec& spec) const;

  /// The attributes that `test` holds for, in every element.
  template <class Test>
  std::vector<Site> attributes_where(const Test& test) const {
    std::vector<Site> sites;
    for (const auto& spec : specs_) {
      if (spec.kind != SpecKind::element) continue;
      for_each_attribute(*spec.attributes, [&](const Attribute& attribute) {
        if (test(attribute)) sites.push_back({&spec, &attribute});
      });
    }
    return sites;
  }

 private:
  void follow(const Spec& spec);
  void note(std::string_view key, const Spec* user);
  bool leads_to(const Pattern& pattern, const std::vector<const Spec*>& targets) const;

  const SpecTable& specs_;
  /// For each used spec, those that are its members or have it in their content.
  std::unordered_map<const Spec*, std::vector<const Spec*>> users_;
  std::vector<const Spec*> waiting_;
};

}  // namespace oddsmith::compile
