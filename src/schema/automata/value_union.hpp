#pragma once

#include "schema/automata/complex_type.hpp"

/// This header flattens the pattern of a value into a union of literals, datatypes and lists, which
/// DTDs and XSD can express.
namespace oddsmith::automata {

/// Holds the strings that an attribute, or an element with no children, can have, as a union of
/// these parts.
struct ValueUnion {
  bool takes_any = false;
  bool takes_empty = false;
  std::vector<const Pattern*> values;
  std::vector<const Pattern*> data;
  std::vector<const Definition*> named;  ///< These are the dataSpecs, if they are kept.
  std::vector<ValueUnion> lists;         ///< Each is the type of the words of a list.
  /// Where this is the type of a list's words, the list has so many of them.
  Occurs length;
  bool is_exact = true;

  /// Returns how many parts there are. The values count as one.
  std::size_t part_count() const;
  bool is_enumeration() const {
    return !takes_any && part_count() == 1 && (takes_empty || !values.empty());
  }
  bool lists_value(std::string_view text) const;
  /// Returns false also where it would take more than a look at the types to tell.
  bool definitely_accepts(std::string_view text) const;
  /// Returns the XML Schema type, if there is nothing but one.
  std::string_view only_type() const;
};

/// Returns the union of the values of attributes, or of the contents of elements.
ValueUnion value_union(const std::vector<const Pattern*>& parents,
                       const ComplexTypeBuilder& complex_types, bool keeps_names);

ValueUnion value_union(const Definition& datatype, const ComplexTypeBuilder& complex_types);

}  // namespace oddsmith::automata
