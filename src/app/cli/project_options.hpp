#pragma once

#include "app/cli/command.hpp"
#include "app/project/project.hpp"
#include "core/diagnostics/warning_policy.hpp"

/// This header gives a command its project, and the project's settings where the call has none.
namespace oddsmith::cli {

/// Reports the faults of a project file. Like those of a call, they exit with 2.
ExitCode report_project_faults(const Diagnostics& diagnostics, const Console& console,
                               const WarningPolicy& policy = {});

/// Returns nothing after it has reported errors. Throws DiagnosticError, which says that `operand`
/// is required, if there is no project file.
std::optional<project::Project> open_project(std::string_view operand, const Context& context,
                                             Host& inputs);

/// Returns the request with the project's settings. Its source is empty if the call gives none.
template <class Request>
Request with_settings(Request request, const project::Project& project) {
  if (request.source.empty()) request.source = project.source;
  if (request.disabled.empty()) request.disabled = project.disabled;
  request.strict = request.strict || project.is_strict;
  // Those of the call and of the environment come first.
  for (const project::Setting& each : project.catalogs)
    request.sources.catalogs.push_back(each.value);
  return request;
}

template <class Request>
Request with_default_source(Request request) {
  if (request.source.empty()) request.source = Request().source;
  return request;
}

struct ProjectOdd {
  std::string path;
  const project::SchemaEntry* entry;
};

/// Returns the ODDs of each entry. It returns none after it has reported that there are none, or
/// that one is missing.
std::vector<ProjectOdd> odds_of(const project::Project& project, const Context& context,
                                Host& inputs);

}  // namespace oddsmith::cli
