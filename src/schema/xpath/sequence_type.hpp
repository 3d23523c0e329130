#pragma once

#include <cstdint>
#include <string_view>
#include <variant>

#include "schema/xpath/item.hpp"
#include "schema/xpath/node_test.hpp"

/// This header has the types that follow `instance of` and `treat as`, and matches values against
/// them as section 2.5.4 of XPath 2.0 says.
namespace oddsmith::xpath {

/// This is the occurrence indicator of a type. Only empty-sequence() has `zero`.
enum class Occurrence : std::uint8_t { zero, exactly_one, zero_or_one, zero_or_more, one_or_more };

/// This is the type item().
struct AnyItem {};

struct AtomicType {
  std::string_view name;  ///< This is the local name, such as "integer".
};

using ItemType = std::variant<AnyItem, AtomicType, NodeTest>;

struct SequenceType {
  ItemType item_type;
  Occurrence occurrence = Occurrence::exactly_one;
};

bool has_type(const Sequence& items, const SequenceType& type);

}  // namespace oddsmith::xpath
