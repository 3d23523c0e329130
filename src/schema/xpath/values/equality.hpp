#pragma once

#include <optional>
#include <string>

#include "schema/xpath/values/sequence.hpp"

/// This header tells whether values are equal, and gives them keys for hash tables.
namespace oddsmith::xpath {

/// These are the two collations that XPath 3.1 requires and that need no tables of a language.
enum class Collation : std::uint8_t { codepoint, ascii_case_insensitive };

/// Returns the form in which a text is compared. It has the length of the original.
std::string collate(std::string text, Collation collation);
/// Does the same for an item that is a text, and leaves any other as it is.
Item collate(Item item, Collation collation);

bool is_nan(const Item& atom);

/// Compares as `eq` does, but values whose types cannot be compared are merely unequal.
bool are_equal(const Item& a, const Item& b);

/// Compares as deep-equal() does. Throws Error if it meets a function.
bool are_deep_equal(const Sequence& a, const Sequence& b, Collation collation);

/// Values can be compared just if they have the same family. It is xs:string for every text,
/// xs:double for every number, and xs:duration for every duration.
Type family_of(Type type);

/// Two values of a family are equal just if their keys are, though NaN has one too. There is none
/// for a number that may equal several others when it is promoted.
std::optional<std::string> exact_key(const Item& atom);

/// Values that are equal have the same key. So may others.
std::string hash_key(const Item& atom);

/// Two values are the same key of a map just if they agree in this.
std::string map_key(const Item& atom);

}  // namespace oddsmith::xpath
