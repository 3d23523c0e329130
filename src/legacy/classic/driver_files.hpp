#pragma once

#include "legacy/classic/tangle.hpp"

/// This header chooses the driver files among those that a classic Odd tangles to.
namespace oddsmith::classic {

/// Returns the names of the files that, read in turn, make up one DTD. They are those that no other
/// embeds, less each that declares an element again and so is an alternative. `wanted` names them
/// instead, with commas between. Throws DiagnosticError if it names another file.
std::vector<std::string> driver_files(const std::vector<DtdFile>& files, const TagSet& tags,
                                      std::string_view wanted, Diagnostics& diagnostics);

}  // namespace oddsmith::classic
