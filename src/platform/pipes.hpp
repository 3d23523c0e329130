#pragma once

#include "core/base/text.hpp"

namespace oddsmith::platform {

/// An input may be read more than once, which a pipe does not allow. So where an argument names
/// one, as `<(git show main:my.odd)` does, its descriptor is given a copy in memory.
void make_pipes_rereadable(const StringViews& arguments);

}  // namespace oddsmith::platform
