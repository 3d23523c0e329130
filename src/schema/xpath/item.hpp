#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "schema/datatypes/date_time.hpp"
#include "schema/datatypes/typed_value.hpp"
#include "schema/xpath/binary.hpp"
#include "schema/xpath/decimal.hpp"
#include "schema/xpath/error.hpp"
#include "schema/xpath/integer.hpp"
#include "schema/xpath/qname.hpp"
#include "schema/xpath/tree.hpp"
#include "schema/xpath/types.hpp"

/// This header has the items and sequences of the XPath data model. An item is a node or an atomic
/// value.
namespace oddsmith::xpath {

using datatypes::DateTime;
using datatypes::Duration;

class Item {
 public:
  /// A value that is larger than a string is held by pointer, to keep every item small.
  using Value = std::variant<const XdmNode*, std::string, bool, Integer, Decimal, float, double,
                             Duration, DateTime, Binary, std::shared_ptr<const QName>>;

  /// The value must be the alternative that the type uses. The functions below see to that.
  template <class Alternative>
  Item(Type type, Alternative value)
      : value_(std::in_place_type<Alternative>, std::move(value)), type_(type) {}

  Type type() const { return type_; }
  bool is_text() const { return xpath::is_text(type_); }
  bool is_number() const { return xpath::is_number(type_); }
  bool is_duration() const { return xpath::is_duration(type_); }
  bool is_instant() const { return xpath::is_instant(type_); }

  /// Returns null if the item is an atomic value.
  const XdmNode* node() const {
    const auto* held = std::get_if<const XdmNode*>(&value_);
    return held == nullptr ? nullptr : *held;
  }

  /// The item must be of the type that is asked for.
  template <class Alternative>
  const Alternative& get() const {
    return std::get<Alternative>(value_);
  }
  const std::string& text() const { return get<std::string>(); }
  const QName& qname() const { return *get<std::shared_ptr<const QName>>(); }
  const Value& value() const { return value_; }

  /// This is a type such as xs:int or xs:token that restricts type(), or else null.
  const datatypes::BuiltInType* subtype() const { return subtype_; }
  void set_subtype(const datatypes::BuiltInType* subtype) { subtype_ = subtype; }

 private:
  Value value_;
  const datatypes::BuiltInType* subtype_ = nullptr;
  Type type_;
};

using Sequence = std::vector<Item>;

inline Item node_item(const XdmNode& node) { return {Type::node, &node}; }
inline Item text_item(std::string text, Type type = Type::string) {
  return {type, std::move(text)};
}
inline Item boolean_item(bool value) { return {Type::boolean, value}; }
inline Item integer_item(Integer value) { return {Type::integer, value}; }
inline Item decimal_item(Decimal value) { return {Type::decimal, value}; }
inline Item float_item(float value) { return {Type::xs_float, value}; }
inline Item double_item(double value) { return {Type::xs_double, value}; }
inline Item duration_item(Duration value, Type type) { return {type, value}; }
inline Item instant_item(DateTime value, Type type) { return {type, value}; }
inline Item binary_item(Binary value, Type type) { return {type, std::move(value)}; }
inline Item qname_item(QName name) {
  return {Type::qname, std::make_shared<const QName>(std::move(name))};
}

inline Sequence singleton(Item item) {
  Sequence result;
  result.push_back(std::move(item));
  return result;
}

/// Returns the typed value of a node, and any other item as it is.
Item atomize(Item item);

/// Returns the string value of a node, or the canonical form of an atomic value.
std::string string_of(const Item& item);

/// Throws Error if the sequence is neither true nor false.
bool effective_boolean_value(const Sequence& items);

/// Returns the local name of the item's most specific type.
std::string_view type_name(const Item& item);

bool is_instance(const Item& item, std::string_view type);

}  // namespace oddsmith::xpath
