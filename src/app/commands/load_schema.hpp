#pragma once

#include "analysis/validation/loaded_schema.hpp"

/// This header chooses the reader for a file that a command is given as a schema.
namespace oddsmith::commands {

/// Reads an ODD of either kind, a RELAX NG grammar, a DTD, or a document that has a DTD. Returns
/// null, after errors, if it is faulty. Throws DiagnosticError if it cannot be had.
std::unique_ptr<validation::LoadedSchema> load_schema(const std::string& uri,
                                                      const compile::Options& options,
                                                      xml::ResourceLoader& loader,
                                                      Diagnostics& diagnostics);

}  // namespace oddsmith::commands
