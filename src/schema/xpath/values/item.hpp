#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "schema/datatypes/date_time.hpp"
#include "schema/datatypes/typed_value.hpp"
#include "schema/xpath/error.hpp"
#include "schema/xpath/values/binary.hpp"
#include "schema/xpath/values/decimal.hpp"
#include "schema/xpath/values/integer.hpp"
#include "schema/xpath/values/qname.hpp"
#include "schema/xpath/values/tree.hpp"
#include "schema/xpath/values/types.hpp"

/// This header has the items of the XPath data model. An item is a node, an atomic value, a
/// function, a map or an array.
namespace oddsmith::xpath {

using datatypes::DateTime;
using datatypes::Duration;

class Array;
class Map;
struct FunctionItem;

class Item {
 public:
  /// A value that is larger than a string is held by pointer, to keep every item small.
  using Value = std::variant<const XdmNode*, std::string, bool, Integer, Decimal, float, double,
                             Duration, DateTime, Binary, std::shared_ptr<const QName>,
                             std::shared_ptr<const FunctionItem>, std::shared_ptr<const Map>,
                             std::shared_ptr<const Array>>;

  /// The value must be the alternative that the type uses. The functions below see to that.
  template <class Alternative>
  Item(Type type, Alternative value)
      : value_(std::in_place_type<Alternative>, std::move(value)), type_(type) {}

  Type type() const { return type_; }
  /// A map and an array are functions too.
  bool is_function() const { return type_ >= Type::function; }
  bool is_atomic() const { return type_ != Type::node && !is_function(); }
  bool is_text() const { return xpath::is_text(type_); }
  bool is_number() const { return xpath::is_number(type_); }
  bool is_duration() const { return xpath::is_duration(type_); }
  bool is_instant() const { return xpath::is_instant(type_); }

  /// Returns null if the item is not a node.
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
  const FunctionItem& function() const { return *get<std::shared_ptr<const FunctionItem>>(); }
  const Map& map() const { return *get<std::shared_ptr<const Map>>(); }
  const Array& array() const { return *get<std::shared_ptr<const Array>>(); }

  /// This is a type such as xs:int or xs:token that restricts type(), or else null.
  const datatypes::BuiltInType* subtype() const { return subtype_; }
  void set_subtype(const datatypes::BuiltInType* subtype) { subtype_ = subtype; }

 private:
  Value value_;
  const datatypes::BuiltInType* subtype_ = nullptr;
  Type type_;
};

inline Item node_item(const XdmNode& node) { return {Type::node, &node}; }
inline Item text_item(std::string text, Type type = Type::string) {
  return {type, std::move(text)};
}
inline Item boolean_item(bool value) { return {Type::boolean, value}; }
inline Item integer_item(Integer value) { return {Type::integer, std::move(value)}; }
inline Item decimal_item(Decimal value) { return {Type::decimal, std::move(value)}; }
inline Item float_item(float value) { return {Type::xs_float, value}; }
inline Item double_item(double value) { return {Type::xs_double, value}; }
inline Item duration_item(Duration value, Type type) { return {type, value}; }
inline Item instant_item(DateTime value, Type type) { return {type, value}; }
inline Item binary_item(Binary value, Type type) { return {type, std::move(value)}; }
inline Item qname_item(QName name) {
  return {Type::qname, std::make_shared<const QName>(std::move(name))};
}

/// Returns the typed value of a node, and an atomic value as it is. Throws Error for any other
/// item.
Item atomize(Item item);

/// Returns the string value of a node, or the canonical form of an atomic value. Throws Error for
/// any other item.
std::string string_of(const Item& item);

/// Throws Error if a string that is being built has become too long.
void check_string_length(const std::string& text);

/// Returns the local name of an atomic value's most specific type.
std::string_view type_name(const Item& item);
/// Returns words for a message, such as "an xs:date" or "a map".
std::string describe_type(const Item& item);

bool is_instance(const Item& item, std::string_view type);

[[noreturn]] void throw_wrong_type(const Item& item, std::string_view wanted);

/// Throws Error if the item is not a node.
inline const XdmNode& require_node(const Item& item) {
  if (item.node() == nullptr) throw_wrong_type(item, "a node");
  return *item.node();
}

}  // namespace oddsmith::xpath
