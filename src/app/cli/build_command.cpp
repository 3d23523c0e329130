#include <utility>

#include "app/cli/options.hpp"
#include "app/cli/output_folder.hpp"
#include "app/cli/program.hpp"
#include "app/commands/build.hpp"
#include "app/commands/formats.hpp"
#include "core/base/path.hpp"
#include "core/diagnostics/error.hpp"
#include "core/host/file_watcher.hpp"

namespace oddsmith::cli {
namespace {

struct BuildCommand {
  BuildRequest request;
  std::string folder = ".";
  bool watches = false;
};

ExitCode deliver(BuildResult& result, const std::string& folder, const Context& context) {
  const Console& console = context.console;
  const ExitCode status = console.report(result.diagnostics);
  if (!result.succeeded()) return status;
  report_backups(OutputFolder(folder, context).write_build(result), console);
  std::string last;
  for (const auto& file : result.files) {
    // A folder of files is named once.
    const std::string name =
        file.name.substr(0, std::min(file.name.find('/'), file.name.size()) + 1);
    if (std::exchange(last, name) != name)
      console.print("wrote " + (Path(folder) / name).normalized().string());
  }
  return status;
}

/// Runs until it is interrupted, unless there is nothing to watch.
ExitCode build_on_change(const BuildCommand& command, const Context& context) {
  for (FileWatcher watch(context.host);; watch.wait_for_change()) {
    BuildResult result = commands::build(command.request, context.host);
    if (result.inputs.empty()) return deliver(result, command.folder, context);
    watch.set_files(result.inputs);
    try {
      deliver(result, command.folder, context);
    } catch (const DiagnosticError& error) {
      context.console.report({error.diagnostic()});
    }
    context.console.print("watching for changes; Ctrl-C stops");
  }
}

/// Other tools take a file there.
void require_folder(const BuildCommand& command, const Host& host) {
  const Path output(command.folder);
  const std::string extension = output.extension();
  const bool names_file = output == "-" || (!extension.empty() &&
                                            contains(command.request.formats, extension.substr(1)));
  if (names_file && !host.exists(command.folder))
    throw DiagnosticError(Code::usage,
                          "-o takes a folder, and '" + output.string() + "' looks like a file",
                          "name the files with --name STEM; end a folder of such a name in '/'");
}

ExitCode run_build(const BuildCommand& command, const Context& context) {
  require_folder(command, context.host);
  if (command.watches) return build_on_change(command, context);
  BuildResult result = commands::build(command.request, context.host);
  return deliver(result, command.folder, context);
}

}  // namespace

Command build_command() {
  const auto values = std::make_shared<BuildCommand>();
  BuildRequest& request = values->request;
  const StringViews formats = commands::format_names();
  return {
      "build",
      "Compile an ODD to schemas and manuals",
      {{"FILE", "FILE", "The ODD", &request.odd, required},
       {.names = "--to",
        .value = "LIST",
        .help = "Formats, with commas between: " + join(formats, ", ") + " (default: rng)",
        .target = &request.formats,
        .suggestions = {formats.begin(), formats.end()}},
       {"-o,--output", "DIR", "The folder to write to (default: the current one)", &values->folder},
       {"--name", "STEM", "The stem of the file names (default: the schema's ident)",
        &request.stem},
       source_option(request.source),
       spec_option(request.spec),
       language_option(request.language),
       {"--watch", "", "Build again whenever a file that was read changes",
        Switch{&values->watches}},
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
