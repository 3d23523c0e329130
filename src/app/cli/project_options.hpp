#pragma once

#include "app/cli/command.hpp"
#include "app/project/project_settings.hpp"
#include "core/diagnostics/warning_policy.hpp"

/// This header gives a command its project.
namespace oddsmith::cli {

/// Reports the faults of a project file. Like those of a call, they exit with 2.
ExitCode report_project_faults(const Diagnostics& diagnostics, const Console& console,
                               const WarningPolicy& policy = {});

/// Returns nothing after it has reported errors. Throws DiagnosticError, which says that `operand`
/// is required, if there is no project file.
std::optional<project::Project> open_project(std::string_view operand, const Context& context,
                                             Host& inputs);

struct ProjectOdd {
  std::string path;
  const project::SchemaEntry* entry;
};

/// Returns the ODDs of each entry. It returns none after it has reported that there are none, or
/// that one is missing.
std::vector<ProjectOdd> odds_of(const project::Project& project, const Context& context,
                                Host& inputs);

}  // namespace oddsmith::cli
