#pragma once

#include "schema/grammar/grammar.hpp"
#include "schema/model/reference_paths.hpp"

namespace oddsmith::explain {

/// What people call a definition: the name of its element, or the ident of its spec.
std::string title_of(const Definition& definition);

/// A pattern without its attributes, much as a DTD would have it: "head?, (p | model.listLike)+".
/// Adds the definitions that it names to `named`.
std::string format_content_model(const Pattern& pattern, const grammar::Grammar& grammar,
                                 const DefinitionIndex& index,
                                 std::vector<const Definition*>& named);

}  // namespace oddsmith::explain
