#pragma once

#include "analysis/compare/inclusion_check.hpp"

namespace oddsmith::compare {

/// Something that my side allows in one element, and theirs does not.
struct Difference {
  enum class Category {
    element,            ///< They have no such element.
    root,               ///< It is not a root for them.
    child,              ///< `leaf` is a child that they do not allow here.
    lacking_child,      ///< `leaf` is a child of theirs that they require.
    text,               ///< Between the children.
    content,            ///< `parts` are an example.
    attribute,          ///< `leaf` is an attribute that they do not allow here.
    lacking_attribute,  ///< `leaf` is an attribute of theirs that they require.
    value,              ///< Of `leaf`, which is an attribute or else the text of the element.
    combination,        ///< `parts` are an example.
  };

  Category category;
  const ElementPattern* element;
  const ElementPattern* counterpart = nullptr;
  const SimplePattern* leaf = nullptr;
  const SimplePattern* counterpart_leaf = nullptr;
  WitnessNodes parts;
};

/// Compares each of my elements with the one of theirs that stands in its place. This explains a
/// verdict; it does not decide one.
std::vector<Difference> find_differences(InclusionCheck& check);

}  // namespace oddsmith::compare
