#pragma once

#include "odd/read/context.hpp"

namespace oddsmith::read {

/// Reports where a file departs from the syntax in section 3 of the RELAX NG specification. The
/// reader itself is lenient, as the RELAX NG inside old ODDs needs.
void check_syntax(const xml::Node& root, Diagnostics& diagnostics);

}  // namespace oddsmith::read
