#pragma once

#include "validate/rules.hpp"

/// This header chooses the reader for a file that a command is given as a schema.
namespace oddsmith::driver {

/// Reads an ODD of either kind, a RELAX NG grammar, a DTD, or a document that has a DTD. Returns
/// null, after errors, if it is faulty. Throws Failure if it cannot be had.
std::unique_ptr<validation::Rules> load_schema(const std::string& address,
                                               const compile::Options& options, xml::Loader& loader,
                                               Diagnostics& diagnostics);

}  // namespace oddsmith::driver
