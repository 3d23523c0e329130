#pragma once

#include <vector>

#include "schema/datatypes/regex.hpp"
#include "schema/datatypes/typed_value.hpp"
#include "schema/model/pattern.hpp"

/// This header tests text against a built-in type and its facets, as section 4.3 of XML Schema 1.0
/// Part 2 defines them.
namespace oddsmith::datatypes {

/// This is a data or a value pattern, ready to test text. The pattern must have passed check_data()
/// or check_value().
class SimpleType {
 public:
  explicit SimpleType(const Pattern& leaf);

  bool allows(std::string_view text, const ValueContext& context) const;

 private:
  struct Limit {
    std::string_view facet;
    TypedValue value;
  };

  bool is_within(const TypedValue& value, const Limit& limit) const;

  const BuiltInType* type_;
  std::optional<TypedValue> only_;
  std::vector<Limit> limits_;
  std::vector<Regex> patterns_;
};

/// Returns the type that a pattern names. RELAX NG's own two types are taken from XML Schema.
const BuiltInType* type_of(std::string_view name);

/// Returns what a value pattern stands for, or nothing if its text is not of its type.
std::optional<TypedValue> value_of(const term::Value& value, const xml::Node* origin);

/// Tells whether a facet is minInclusive, maxInclusive, minExclusive or maxExclusive.
bool is_bound(std::string_view facet);

/// Tells whether a value that stands in this order to a bound such as minInclusive lies within it.
bool satisfies(std::partial_ordering order, std::string_view facet);

}  // namespace oddsmith::datatypes
