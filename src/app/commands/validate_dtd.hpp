#pragma once

#include <optional>
#include <set>

#include "analysis/validation/document.hpp"
#include "core/resolve/resolver.hpp"
#include "oddsmith/validate.hpp"

/// This header validates a document against its DOCTYPE, with OpenSP.
namespace oddsmith::commands {

/// Whether the DOCTYPE is all that a document is checked against, or stands beside Schematron.
enum class DoctypeRole { only_schema, beside_constraints };

/// Validates a document against its DTD. Returns nothing if the DOCTYPE is no schema, as when it
/// only declares entities. A `schema` takes the place of the DTD that it names. The resolver is a
/// copy, for the catalog beside the document.
std::optional<validation::DocumentReport> check_by_doctype(const std::string& path,
                                                           DoctypeRole role,
                                                           const std::string& schema,
                                                           std::size_t max_errors,
                                                           resolve::Resolver resolver);

}  // namespace oddsmith::commands
