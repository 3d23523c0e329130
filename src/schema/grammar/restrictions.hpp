#pragma once

#include "schema/grammar/grammar.hpp"

namespace oddsmith::grammar {

/// Reports an error for each breach of section 7 of the RELAX NG specification.
void check_restrictions(const Grammar& grammar, Diagnostics& diagnostics);

}  // namespace oddsmith::grammar
