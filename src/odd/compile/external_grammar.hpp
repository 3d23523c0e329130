#pragma once

#include "odd/compile/working_schema.hpp"
#include "odd/read/relax_ng.hpp"

/// This header imports the defines of the RELAX NG that moduleRefs bring in.
namespace oddsmith::compile {

/// Takes the defines of RELAX NG into the working schema. One that combines with the pattern of a
/// spec extends that spec; each other name becomes a spec of the kind "pattern".
void add_external_patterns(WorkingSchema& working, std::vector<read::Define> external,
                           std::vector<read::Define> own, xml::Arena& arena,
                           Diagnostics& diagnostics);

}  // namespace oddsmith::compile
