#pragma once

#include <string>
#include <string_view>

namespace oddsmith::fuzz {

/// Changes `text` by a whole element, declaration, attribute or quoted value, which may come from
/// `donor`. A change of bytes seldom leaves markup well-formed, and so seldom gets past the parser.
std::string mutated(std::string text, std::string_view donor, unsigned seed);

}  // namespace oddsmith::fuzz
