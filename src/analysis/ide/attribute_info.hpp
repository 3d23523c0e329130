#pragma once

#include "analysis/ide/document.hpp"

/// This header gathers what a grammar and its ODD say of an attribute.
namespace oddsmith::ide {

struct ValueInfo {
  std::string value;
  std::string description;
};

enum class ValueRole { other, id, pointers, idrefs };

struct AttributeInfo {
  const SimplePattern* pattern = nullptr;
  const AttributeSpec* spec = nullptr;  ///< It is null unless the schema is an ODD.
  std::vector<ValueInfo> values;
  bool is_closed = true;  ///< It allows no other values than those.
  bool is_list = false;
  ValueRole role = ValueRole::other;
};

/// `attributes` is a set of the patterns of one name, and `owner` the spec of their element or
/// null.
AttributeInfo attribute_info(const SimplePattern* attributes, const Spec* owner,
                             validation::ValidatorState& validator);

/// Returns nothing if there is no grammar, or if that does not have the attribute there.
std::optional<AttributeInfo> attribute_info(const Document& document, const ElementSyntax& element,
                                            const AttributeSyntax& attribute);

/// Returns the values that may be the content of an element in this state.
std::vector<ValueInfo> content_values(const SimplePattern* state,
                                      validation::ValidatorState& validator);

}  // namespace oddsmith::ide
