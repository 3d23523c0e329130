#pragma once

#include "compile/gather.hpp"
#include "compile/working_schema.hpp"
#include "xml/arena.hpp"

namespace oddsmith::compile {

/// Stage 3: applies the customisation's specs, each by its mode, and takes in its RELAX NG.
WorkingSchema merge(WorkingSchema working, Customisation customisation, xml::Arena& arena,
                    Diagnostics& diagnostics);

}  // namespace oddsmith::compile
