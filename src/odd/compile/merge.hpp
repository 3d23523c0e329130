#pragma once

#include "core/xml/arena.hpp"
#include "odd/compile/gather.hpp"
#include "odd/compile/working_schema.hpp"

namespace oddsmith::compile {

/// Stage 3: applies the customisation's specs, each by its mode, and takes in its RELAX NG.
WorkingSchema merge(WorkingSchema working, Customisation customisation, xml::Arena& arena,
                    Diagnostics& diagnostics);

}  // namespace oddsmith::compile
