#pragma once

#include "core/xml/arena.hpp"
#include "odd/compile/gather.hpp"
#include "odd/compile/working_schema.hpp"

/// This header is stage 3 of the compiler, which merges a customisation into the specs that it has
/// selected.
namespace oddsmith::compile {

/// Applies the customisation's specs, each by its mode, and takes in its RELAX NG.
WorkingSchema merge(WorkingSchema working, Customisation customisation, xml::Arena& arena,
                    Diagnostics& diagnostics);

}  // namespace oddsmith::compile
