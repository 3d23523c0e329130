#pragma once

#include <string>
#include <vector>

#include "oddsmith/output_file.hpp"

namespace oddsmith {

/// Whether a file must outlast a power cut. Waiting for the disk takes longer than a build.
enum class Durability { none, fsync };

/// Writes the files under `folder`, making folders as needed. All are written aside first and
/// then renamed, so a failure (a thrown DiagnosticError) leaves earlier files as they were. An
/// interrupt waits until that is done.
void write_atomically(const std::string& folder, const std::vector<OutputFile>& files,
                      Durability durability = Durability::none);

/// The hidden folder that holds, in a numbered folder for each run, the files that it replaced.
inline constexpr std::string_view backup_folder = ".replaced";

/// Gives files the names under which they are kept in `folder`, none of which is taken.
std::vector<OutputFile> name_backups(const std::string& folder, std::vector<OutputFile> files);

}  // namespace oddsmith
