#pragma once

#include "odd/read/relax_ng.hpp"
#include "schema/model/rng_grammar.hpp"

namespace oddsmith::compile {

/// The definitions of a RELAX NG schema that stands on its own, held to the letter of the
/// specification. Returns nothing if there was an error.
std::optional<RngGrammar> compile_relax_ng(const xml::Node& root, xml::DocumentCache& documents,
                                           Diagnostics& diagnostics);

/// The defines of one name as one pattern.
Pattern combine(std::vector<read::Define> defines, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
