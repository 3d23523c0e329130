#pragma once

#include "analysis/compare/inclusion_check.hpp"

/// This header lists, element by element, what one grammar allows and another does not.
namespace oddsmith::compare {

/// This is something that `sub` allows in one element, and `super` does not.
struct Difference {
  enum class Category {
    element,            ///< `super` has no such element.
    root,               ///< It is not a root in `super`.
    child,              ///< `leaf` is a child that `super` does not allow here.
    lacking_child,      ///< `leaf` is a child that only `super` requires.
    text,               ///< Only `sub` allows text between the children.
    content,            ///< `parts` are an example.
    attribute,          ///< `leaf` is an attribute that `super` does not allow here.
    lacking_attribute,  ///< `leaf` is an attribute that only `super` requires.
    value,              ///< The values of `leaf`, an attribute or the text, differ.
    combination,        ///< `parts` are an example.
  };

  Category category;
  const ElementPattern* element;
  const ElementPattern* counterpart = nullptr;
  const SimplePattern* leaf = nullptr;
  const SimplePattern* counterpart_leaf = nullptr;
  WitnessNodes parts;
};

/// Compares each element of `sub` with the one of `super` that stands in its place. This explains a
/// verdict; it does not decide one.
std::vector<Difference> find_differences(InclusionCheck& check);

}  // namespace oddsmith::compare
