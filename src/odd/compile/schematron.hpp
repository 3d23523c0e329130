#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "core/xml/arena.hpp"
#include "schema/model/compiled_odd.hpp"

/// This header is stage 8 of the compiler, which assembles an ISO Schematron schema.
namespace oddsmith::compile {

/// Gathers the constraints of all that the schema uses into one sch:schema element.
const xml::Node& assemble_schematron(const SpecSet& spec_set, xml::Arena& arena,
                                     Diagnostics& diagnostics);

}  // namespace oddsmith::compile
