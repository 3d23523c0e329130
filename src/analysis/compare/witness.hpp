#pragma once

#include "analysis/compare/trimmed_grammar.hpp"

namespace oddsmith::compare {

/// A specimen as a whole document, with IDs that differ and references that lead to one. Nothing
/// if it is too large to write.
std::optional<std::string> as_document(const WitnessNode& root, TrimmedGrammar& trimmed_grammar);

}  // namespace oddsmith::compare
