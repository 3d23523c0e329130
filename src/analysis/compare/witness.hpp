#pragma once

#include "analysis/compare/trimmed_grammar.hpp"

/// This header writes a witness, which is a document that one schema allows and another does not.
namespace oddsmith::compare {

/// Writes a witness node as a whole document, with IDs that differ and references that lead to one.
/// Returns nothing if it is too large to write.
std::optional<std::string> as_document(const WitnessNode& root, TrimmedGrammar& trimmed_grammar);

}  // namespace oddsmith::compare
