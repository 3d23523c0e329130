#pragma once

#include <string>
#include <string_view>

#include "legacy/classic/source.hpp"

/// This header prints a classic document as SGML or XML.
namespace oddsmith::classic {

/// Uses the syntax of `source`, and omits no tag. Only SGML gets the `prolog`.
std::string serialize(const xml::ElementValue& root, const Source& source, std::string_view prolog);

}  // namespace oddsmith::classic
