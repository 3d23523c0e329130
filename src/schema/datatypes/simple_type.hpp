#pragma once

#include <vector>

#include "schema/datatypes/regex.hpp"
#include "schema/datatypes/typed_value.hpp"
#include "schema/model/pattern.hpp"

namespace oddsmith::datatypes {

/// A data or a value pattern, ready to test text. It must have passed check_data or check_value.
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

/// The type of a data or a value pattern. RELAX NG's own two are those of XML Schema.
const BuiltInType* type_of(std::string_view name);

/// What a value pattern stands for; nothing if its text is not of its type.
std::optional<TypedValue> value_of(const term::Value& value, const xml::Node* origin);

bool is_bound(std::string_view facet);

/// Whether a value that stands in this order to a bound such as minInclusive lies within it.
bool satisfies(std::partial_ordering order, std::string_view facet);

}  // namespace oddsmith::datatypes
