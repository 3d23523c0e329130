#pragma once

#include "schema/grammar/grammar.hpp"
#include "schema/model/reference_paths.hpp"

/// This header writes content models in a short notation like that of a DTD.
namespace oddsmith::explain {

/// Returns what people call a definition: the name of its element, or the ident of its spec.
std::string title_of(const Definition& definition);

/// Formats a pattern without its attributes, much as a DTD would have it: "head?, (p |
/// model.listLike)+". Adds the definitions that it names to `named`.
std::string format_content_model(const Pattern& pattern, const grammar::Grammar& grammar,
                                 const DefinitionIndex& index,
                                 std::vector<const Definition*>& named);

}  // namespace oddsmith::explain
