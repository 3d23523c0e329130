#pragma once

#include "base/diagnostics.hpp"
#include "model/compiled_odd.hpp"
#include "xml/arena.hpp"

namespace oddsmith::compile {

/// Stage 8: gathers the constraints of all that the schema uses into one sch:schema element.
const xml::Node& assemble_schematron(const SpecSet& spec_set, xml::Arena& arena,
                                     Diagnostics& diagnostics);

}  // namespace oddsmith::compile
