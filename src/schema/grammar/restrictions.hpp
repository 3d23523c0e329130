#pragma once

#include "schema/grammar/grammar.hpp"

/// This header checks the restrictions in section 7 of the RELAX NG specification.
namespace oddsmith::grammar {

/// Reports an error for each restriction that the grammar breaks.
void check_restrictions(const Grammar& grammar, Diagnostics& diagnostics);

}  // namespace oddsmith::grammar
