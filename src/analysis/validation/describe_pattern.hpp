#pragma once

#include "analysis/validation/error_recovery.hpp"

/// This header puts the leaves of a grammar into words for messages.
namespace oddsmith::validation {

/// Returns names such as "<p>", "@n" or "any element", each once and in alphabetical order.
std::vector<std::string> describe_names(const Leaves& leaves);

/// Returns "a, b or c". A long list gives way to its count and a few of its members.
std::string format_alternatives(const std::vector<std::string>& items, std::string_view plural,
                                std::size_t max = 12);

/// Returns the literal values among some leaves, in the order of the schema.
StringViews values_among(const Leaves& leaves);

/// Describes what data, value and list leaves take: "'yes', 'no' or a whole number".
std::string describe_data(const Leaves& leaves, grammar::Derivatives& derivatives);

/// Describes the whole of a value, where it matters how many words a list has.
std::string describe_value(const grammar::SimplePattern* pattern,
                           grammar::Derivatives& derivatives);

/// Returns a text in quotes, on one line, with invisible characters named, and cut short if it is
/// long.
std::string quoted(std::string_view text);

}  // namespace oddsmith::validation
