#pragma once

#include "base/diagnostics.hpp"
#include "dtd/dtd.hpp"

namespace oddsmith::recover {

/// A note for each kind of thing in the DTD that P5 cannot say.
void report_losses(const dtd::Dtd& dtd, Diagnostics& diagnostics);

}  // namespace oddsmith::recover
