#pragma once

#include "compile/draft.hpp"

namespace oddsmith::compile {

/// Stage 7: makes an error of all that RELAX NG forbids, and warns of elements that documents
/// can name but never fill.
void verify(const Draft& draft, const Definitions& definitions, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
