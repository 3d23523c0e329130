#pragma once

#include <string_view>

#include "base/position.hpp"

namespace oddsmith::xml {

/// Turns a text into UTF-8 with no byte-order mark. The mark decides, then `encoding` if given,
/// then the XML declaration. Throws Failure if the bytes are not what they claim to be.
void decode(SourceText& text, std::string_view encoding = {});

/// Throws Failure at the first byte that is not UTF-8.
void require_utf8(const SourceText& text);

}  // namespace oddsmith::xml
