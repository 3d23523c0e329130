#pragma once

#include "analysis/explain/explanation.hpp"
#include "analysis/validation/loaded_schema.hpp"

/// This header answers a question about a schema: what it allows, and which declarations make it
/// so.
namespace oddsmith::explain {

/// The query is "p", "p/@rend", "p/hi", or the ident of a class, a macro, a datatype or a module.
/// An ODD should have been compiled with its whole source.
Explanation explain(const validation::LoadedSchema& loaded, std::string_view query, bool lists_all);

}  // namespace oddsmith::explain
