#pragma once

#include "app/cli/command.hpp"

/// This header makes --help, the man page and the completions from the table of commands. In each
/// function, `common` are the options of every command.
namespace oddsmith::cli {

/// `path` is how the command is called, as in "oddsmith source add".
std::string help_text(const Command& command, const std::string& path, const Options& common);

std::string man_page(const Command& program, const Options& common);

std::string bash_completions(const Command& program, const Options& common);
std::string zsh_completions(const Command& program, const Options& common);
std::string fish_completions(const Command& program, const Options& common);

}  // namespace oddsmith::cli
