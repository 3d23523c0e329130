#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "core/xml/arena.hpp"
#include "schema/model/compiled_odd.hpp"

/// This header is stage 6 of the compiler, which lowers specs to a grammar in the terms of RELAX
/// NG.
namespace oddsmith::compile {

/// Writes out classes, attribute lists, value lists and wildcards as named patterns. Every element
/// gets a definition; other specs get one if something uses them.
RngGrammar lower(const SpecSet& spec_set, bool with_unreachable, xml::Arena& arena,
                 Diagnostics& diagnostics);

}  // namespace oddsmith::compile
