#pragma once

#include "base/diagnostics.hpp"
#include "model/compiled_odd.hpp"
#include "xml/arena.hpp"

namespace oddsmith::compile {

/// Stage 6: spells out classes, attribute lists, value lists and wildcards as named patterns.
/// Every element gets a definition; other specs get one if something uses them.
RngGrammar lower(const SpecSet& spec_set, bool with_unreachable, xml::Arena& arena,
                 Diagnostics& diagnostics);

}  // namespace oddsmith::compile
