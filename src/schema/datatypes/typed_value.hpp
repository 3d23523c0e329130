#pragma once

#include <compare>
#include <optional>
#include <string>
#include <string_view>

#include "schema/datatypes/date_time.hpp"

/// This header has the built-in types of XML Schema 1.0 (Part 2, section 3), and reads their
/// values. libxml2 has them too, but it cuts decimals off at 24 digits and departs from the
/// standard in URIs and dates.
namespace oddsmith::datatypes {

/// The meaning of a value can depend on these declarations in its document.
class ValueContext {
 public:
  virtual ~ValueContext() = default;

  /// The empty prefix stands for the default namespace.
  virtual std::optional<std::string_view> namespace_of(std::string_view /*prefix*/) const {
    return "";
  }
  virtual bool is_unparsed_entity(std::string_view /*name*/) const { return true; }
};

enum class Order { none, decimal, number, instant, duration };

/// Of the last three fields, only the one that the Order of the type names is set.
struct TypedValue {
  std::string canonical;   ///< Two values of a type are equal exactly if these are.
  std::size_t length = 0;  ///< This counts characters, bytes, digits or words, as the type does.
  double number = 0;
  DateTime instant;
  Duration duration;
};

/// Both bounds are inclusive, and are written in digits. An empty one sets no limit.
struct IntegerRange {
  std::string_view min;
  std::string_view max;
};

struct BuiltInType {
  using Parse = std::optional<TypedValue> (*)(const BuiltInType&, std::string_view,
                                              const ValueContext&);

  std::string_view name;
  Parse parse_normalized;
  Order order;
  std::string_view facets;
  std::string_view description;                ///< Messages use this, as in "a date (2001-12-31)".
  std::optional<IntegerRange> range;           ///< Only the integer types have this.
  std::optional<DateTimeKind> date_time_kind;  ///< Only the types of dates and times have this.

  /// Returns the text with its white space treated as the type prescribes.
  std::string normalized(std::string_view text) const;

  std::optional<TypedValue> parse(std::string_view text, const ValueContext& context = {}) const {
    return parse_normalized(*this, normalized(text), context);
  }
  std::partial_ordering compare(const TypedValue& a, const TypedValue& b) const;
};

/// Returns null if XML Schema has no such type.
const BuiltInType* find_type(std::string_view name);

/// Returns the names of all built-in types, with spaces between them.
std::string type_names();

}  // namespace oddsmith::datatypes
