#pragma once

#include "schema/automata/complex_type.hpp"

namespace oddsmith::automata {

/// The strings that an attribute, or an element with no children, can have: a union of these parts.
struct ValueUnion {
  bool takes_any = false;
  bool takes_empty = false;
  std::vector<const Pattern*> values;
  std::vector<const Pattern*> data;
  std::vector<const Definition*> named;  ///< dataSpecs, if they are kept.
  std::vector<ValueUnion> lists;         ///< The type of the words of each.
  Occurs length;                         ///< Of the list that this is the words of.
  bool is_exact = true;

  /// How many of the parts there are; the values count as one.
  std::size_t part_count() const;
  bool is_enumeration() const {
    return !takes_any && part_count() == 1 && (takes_empty || !values.empty());
  }
  bool lists_value(std::string_view text) const;
  /// False also where it would take more than a look at the types to tell.
  bool definitely_accepts(std::string_view text) const;
  /// The XML Schema type, if there is nothing but one.
  std::string_view only_type() const;
};

/// The union of the values of attributes, or of the contents of elements.
ValueUnion value_union(const std::vector<const Pattern*>& parents,
                       const ComplexTypeBuilder& complex_types, bool keeps_names);

ValueUnion value_union(const Definition& datatype, const ComplexTypeBuilder& complex_types);

}  // namespace oddsmith::automata
