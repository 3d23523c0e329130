#pragma once

#include "odd/read/relax_ng.hpp"
#include "schema/model/rng_grammar.hpp"

/// This header compiles a RELAX NG schema that is no part of an ODD (sections 4.17 to 4.19 of its
/// specification).
namespace oddsmith::compile {

/// Holds the schema to the letter of the specification. Returns nothing if there was an error.
std::optional<RngGrammar> compile_relax_ng(const xml::Node& root, xml::DocumentCache& documents,
                                           Diagnostics& diagnostics);

/// Joins the defines of one name into one pattern.
Pattern combine(std::vector<read::Define> defines, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
