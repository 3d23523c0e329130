#pragma once

#include "core/host/host.hpp"

/// This header names the copies that are kept of files before they are replaced.
namespace oddsmith {

/// This hidden folder has a numbered folder for each run, with the files that the run replaced.
inline constexpr std::string_view backup_folder = ".replaced";

/// Gives files the names under which they are kept in `folder`. None of these is taken yet.
std::vector<OutputFile> name_backups(const Host& host, const std::string& folder,
                                     std::vector<OutputFile> files);

}  // namespace oddsmith
