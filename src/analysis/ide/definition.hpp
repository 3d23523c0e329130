#pragma once

#include "analysis/ide/document.hpp"

/// This header leads from a name to its declaration, and from a pointer to its target.
namespace oddsmith::ide {

/// For a name, this is the place in the project's own ODD that changes or selects it, if there is
/// one. In an ODD, it is the declaration that the name refers to.
std::optional<Location> find_definition(const Document& document, std::size_t offset,
                                        DocumentStore& store);

}  // namespace oddsmith::ide
