#include <fmt/core.h>

#include <map>
#include <utility>

#include "app/cli/options.hpp"
#include "app/cli/output_folder.hpp"
#include "app/cli/program.hpp"
#include "app/cli/project_options.hpp"
#include "app/cli/watch.hpp"
#include "app/commands/build.hpp"
#include "app/commands/formats.hpp"
#include "core/base/path.hpp"
#include "core/diagnostics/error.hpp"

namespace oddsmith::cli {
namespace {

struct BuildCommand {
  /// What the call does not give is empty.
  BuildRequest request{.formats = {}, .source = ""};
  std::string folder;
  bool watches = false;
};

void write_files(BuildResult& result, const std::string& folder, const Context& context) {
  const Console& console = context.console;
  report_backups(OutputFolder(folder, context).write_build(result), console);
  std::string last;
  for (const auto& file : result.files) {
    // A folder of files is named once.
    const std::string name =
        file.name.substr(0, std::min(file.name.find('/'), file.name.size()) + 1);
    if (std::exchange(last, name) != name)
      console.print("wrote " + (Path(folder) / name).normalized().string());
  }
}

BuildResult build_with_defaults(BuildRequest request, Host& inputs) {
  if (request.formats.empty()) request.formats = BuildRequest().formats;
  return commands::build(project::with_default_source(std::move(request)), inputs);
}

/// Two ODDs of one ident would take turns at replacing each other's files.
class OutputOwners {
 public:
  /// Adds an error to the result, and drops its files, if another ODD has one of them.
  void claim(BuildResult& result, const std::string& folder, const std::string& odd) {
    for (const OutputFile& file : result.files) {
      const std::string path = (Path(folder) / file.name).normalized().string();
      const auto& [other, bytes] =
          owners_.try_emplace(ascii_lower(path), odd, std::hash<std::string>()(file.bytes))
              .first->second;
      if (bytes == std::hash<std::string>()(file.bytes)) continue;
      result.diagnostics.push_back(
          to_diagnostic({Code::unwritable_file,
                         {},
                         fmt::format("'{}' is built from '{}' too", path, other),
                         "give one of the two another ident, or another output"},
                        {odd}));
      result.files.clear();
      return;
    }
  }

 private:
  /// Each path has its ODD, and a hash of its bytes. Two manuals may well share an image.
  std::map<std::string, std::pair<std::string, std::size_t>> owners_;
};

ManualOptions with_options_of_call(ManualOptions options, const ManualOptions& call) {
  if (!call.css.empty()) options.css = call.css;
  if (!call.logo.empty()) options.logo = call.logo;
  return options;
}

ExitCode build_project(const BuildCommand& command, const Context& context, Host& inputs) {
  const auto project = open_project("FILE", context, inputs);
  if (!project) return usage;
  const std::vector<ProjectOdd> odds = odds_of(*project, context, inputs);
  ExitCode status = odds.empty() ? usage : ok;
  OutputOwners owners;
  std::vector<std::pair<BuildResult, std::string>> results;
  std::set<std::tuple<std::string, StringList, std::string>> done;
  for (const auto& [odd, entry] : odds) {
    BuildRequest request = project::with_settings(command.request, *project);
    request.odd = odd;
    request.manual = with_options_of_call(entry->manual, command.request.manual);
    if (request.formats.empty()) request.formats = project::values_of(entry->formats);
    std::string folder = command.folder;
    if (folder.empty())
      folder = entry->output ? entry->output->value : (project->folder / ".").string();
    if (!done.emplace(odd, request.formats, folder).second) continue;
    BuildResult result = build_with_defaults(std::move(request), inputs);
    owners.claim(result, folder, odd);
    status = std::max(status, context.console.about(odd).report(result.diagnostics));
    results.emplace_back(std::move(result), folder);
  }
  if (status != ok) return status;
  for (auto& [result, folder] : results) write_files(result, folder, context);
  return ok;
}

ExitCode build_once(const BuildCommand& command, const Context& context, Host& inputs) {
  if (command.request.odd.empty()) return build_project(command, context, inputs);
  BuildResult result = build_with_defaults(command.request, inputs);
  const ExitCode status = context.console.about(command.request.odd).report(result.diagnostics);
  if (result.succeeded())
    write_files(result, command.folder.empty() ? "." : command.folder, context);
  return status;
}

/// Other tools take a file there.
void require_folder(const BuildCommand& command, const Host& host) {
  const Path output(command.folder);
  const std::string extension = output.extension();
  const StringList formats =
      command.request.formats.empty() ? BuildRequest().formats : command.request.formats;
  const bool names_file =
      output == "-" || (!extension.empty() && contains(formats, extension.substr(1)));
  if (names_file && !host.exists(command.folder))
    throw DiagnosticError(Code::usage,
                          "-o takes a folder, and '" + output.string() + "' looks like a file",
                          "name the files with --name STEM; end a folder of such a name in '/'");
}

ExitCode run_build(const BuildCommand& command, const Context& context) {
  require_folder(command, context.host);
  const auto work = [&](Host& inputs) { return build_once(command, context, inputs); };
  return command.watches ? run_on_change(work, context) : work(context.host);
}

}  // namespace

Command build_command() {
  const auto values = std::make_shared<BuildCommand>();
  BuildRequest& request = values->request;
  const StringViews formats = commands::format_names();
  return {
      "build",
      "Compile an ODD to schemas and manuals",
      {{"FILE", "FILE", "The ODD (default: those of oddsmith.toml)", &request.odd},
       {.names = "--to",
        .value = "LIST",
        .help = "Formats, separated by commas: " + join(formats, ", ") + " (default: rng)",
        .target = &request.formats,
        .suggestions = {formats.begin(), formats.end()}},
       {"-o,--output", "DIR", "The folder to write to (default: the current one)", &values->folder},
       {"--name", "STEM",
        "The name of the files, without the extension (default: the schema's ident)",
        &request.stem},
       source_option(request.source),
       spec_option(request.spec),
       language_option(request.language),
       {"--css", "FILE", "The project's own style sheet, for html and site", &request.manual.css},
       {"--logo", "FILE", "An image for the title page of each manual", &request.manual.logo},
       watch_option(values->watches),
       strict_option(request.strict),
       disable_option(request.disabled)},
      [values](const Context& context) {
        values->request.sources = context.sources;
        return run_build(*values, context);
      },
      {{"Make a RELAX NG grammar", "oddsmith build novels.odd"},
       {"Make every schema and manual, in the folder out",
        "oddsmith build novels.odd --to all -o out"}}};
}

}  // namespace oddsmith::cli
