#include "app/cli/project_options.hpp"

#include <fmt/core.h>

namespace oddsmith::cli {

ExitCode report_project_faults(const Diagnostics& diagnostics, const Console& console,
                               const WarningPolicy& policy) {
  std::vector<Diagnostic> faults;
  for (Diagnostic& each : diagnostics.sorted()) {
    const auto severity = policy.severity_of(each.severity, each.code);
    if (!severity) continue;
    if (each.severity == Severity::error && !has_code(each, Code::outside_root))
      each.blame = Blame::environment;
    each.severity = *severity;
    faults.push_back(std::move(each));
  }
  return console.report(faults);
}

std::optional<project::Project> open_project(std::string_view operand, const Context& context,
                                             Host& inputs) {
  const resolve::ConfinedHost files(inputs, context.sources.roots);
  const std::optional<std::string> path = project::find_project_file(files);
  if (!path)
    throw DiagnosticError(
        Code::usage,
        fmt::format("{} is required, since there is no {} in this folder or above it", operand,
                    project::file_name),
        "name a file, or start a project with 'oddsmith init --project'");
  Diagnostics diagnostics;
  auto project = project::read_project(*path, files, diagnostics);
  report_project_faults(diagnostics, context.console);
  return project;
}

std::vector<ProjectOdd> odds_of(const project::Project& project, const Context& context,
                                Host& inputs) {
  const resolve::ConfinedHost files(inputs, context.sources.roots);
  Diagnostics diagnostics;
  std::vector<ProjectOdd> odds;
  for (const project::SchemaEntry& entry : project.schemas) {
    for (const project::Setting& file : entry.files) {
      if (project::is_odd(file) && project::check_exists(file, files, diagnostics))
        odds.push_back({file.value, &entry});
    }
  }
  if (odds.empty() && diagnostics.count() == 0)
    diagnostics.add({Code::bad_project, project.start(), "the project has no ODD",
                     R"(name one below a line [[schema]], as in file = "my.odd")"});
  if (report_project_faults(diagnostics, context.console) != ok) odds.clear();
  return odds;
}

}  // namespace oddsmith::cli
