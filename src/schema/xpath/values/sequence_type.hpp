#pragma once

#include <cstdint>
#include <string_view>
#include <variant>

#include "schema/xpath/values/node_test.hpp"
#include "schema/xpath/values/sequence.hpp"

/// This header has the types that follow `instance of` and `as`. It matches values against them as
/// section 2.5.5 of XPath 3.1 says, and converts values to them as section 3.1.5.2 says.
namespace oddsmith::xpath {

struct SequenceType;
struct Signature;

/// This is the occurrence indicator of a type. Only empty-sequence() has `zero`.
enum class Occurrence : std::uint8_t { zero, exactly_one, zero_or_one, zero_or_more, one_or_more };

/// This is the type item().
struct AnyItem {};

struct AtomicType {
  std::string_view name;  ///< This is the local name, such as "integer".
};

struct MapType {
  AtomicType key;
  std::shared_ptr<const SequenceType> value;
};

struct ArrayType {
  std::shared_ptr<const SequenceType> member;
};

struct FunctionType {
  std::shared_ptr<const Signature> signature;  ///< It is null for function(*).
};

using ItemType = std::variant<AnyItem, AtomicType, NodeTest, MapType, ArrayType, FunctionType>;

/// By default it is item()*, which every value has.
struct SequenceType {
  ItemType item_type;
  Occurrence occurrence = Occurrence::zero_or_more;

  bool allows_anything() const {
    return occurrence == Occurrence::zero_or_more && std::holds_alternative<AnyItem>(item_type);
  }
};

struct Signature {
  std::vector<SequenceType> parameters;
  SequenceType result;
};

/// Throws Error if that depends on the types of a function of the library, which are not recorded.
bool has_type(const Sequence& items, const SequenceType& type);

/// Atomizes, casts untyped values, promotes numbers and URIs, and wraps functions, as far as the
/// type asks for it. Throws Error, which names the value by `role`, if it still does not fit.
Sequence convert(Sequence items, const SequenceType& type, std::string_view role);

}  // namespace oddsmith::xpath
