#pragma once

#include <string>
#include <vector>

#include "oddsmith/output_file.hpp"

namespace oddsmith {

/// Writes the files under `folder`, making folders as needed. All are written aside first and
/// then renamed, so a failure (a thrown Failure) leaves earlier files as they were.
void write_atomically(const std::string& folder, const std::vector<OutputFile>& files);

}  // namespace oddsmith
