#pragma once

#include "odd/compile/working_schema.hpp"

/// This header is stage 7 of the compiler, which checks the grammar that lowering has made.
namespace oddsmith::compile {

/// Makes an error of all that RELAX NG forbids, and warns of elements that documents can name but
/// never fill.
void verify(const WorkingSchema& working, const RngGrammar& rng_grammar, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
