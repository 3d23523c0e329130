#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace oddsmith::grammar {

/// What is wrong with a regular expression of XML Schema 1.0, if anything. libxml2 accepts
/// much that the standard, and so other validators, refuse.
std::optional<std::string> regex_fault(std::string_view expression);

/// One that has no fault, in the syntax of PCRE2.
std::string as_pcre(std::string_view expression);

}  // namespace oddsmith::grammar
