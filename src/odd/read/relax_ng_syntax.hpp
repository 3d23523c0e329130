#pragma once

#include "odd/read/context.hpp"

/// This header checks a file against the full syntax in section 3 of the RELAX NG specification.
namespace oddsmith::read {

/// Reports each departure from that syntax. The reader itself is lenient, as the RELAX NG inside
/// old ODDs needs.
void check_syntax(const xml::Node& root, Diagnostics& diagnostics);

}  // namespace oddsmith::read
