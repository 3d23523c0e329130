#pragma once

#include <filesystem>

#include "oddsmith/build.hpp"

/// Putting results into a folder with no harm to what is there. Each function throws Failure.
namespace oddsmith::cli {

/// A file may get another name, to keep off one that a person wrote.
void write_build(BuildResult& result, const std::filesystem::path& folder);

void write_unless_input(const std::filesystem::path& folder, const std::vector<OutputFile>& files,
                        const std::vector<std::string>& inputs);

/// Copies of the files in `folder` that `files` would change, named for a new hidden folder in it.
std::vector<OutputFile> copies_of_replaced(const std::filesystem::path& folder,
                                           const std::vector<OutputFile>& files);

}  // namespace oddsmith::cli
