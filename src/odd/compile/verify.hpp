#pragma once

#include "odd/compile/working_schema.hpp"

namespace oddsmith::compile {

/// Stage 7: makes an error of all that RELAX NG forbids, and warns of elements that documents
/// can name but never fill.
void verify(const WorkingSchema& working, const RngGrammar& rng_grammar, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
