#include <csignal>

#include "app/cli/help.hpp"
#include "app/cli/parser.hpp"
#include "app/cli/program.hpp"
#include "core/diagnostics/error.hpp"
#include "core/xml/resource_loader.hpp"
#include "platform/huge_pages.hpp"
#include "platform/pipes.hpp"

namespace oddsmith::cli {
namespace {

SourceOptions source_options(const CommonValues& values, const StringList& inputs,
                             Console console) {
  SourceOptions options = SourceOptions::from_environment();
  options.catalogs.insert(options.catalogs.begin(), values.catalogs.begin(), values.catalogs.end());
  options.offline = values.is_offline;
  options.on_progress = Console::show_progress;
  options.roots = values.roots;
  options.allowed = inputs;
  options.on_cache_fault = [console](const Diagnostic& note) { console.report({note}); };
  return options;
}

ExitCode run(int argc, char** argv, CommonValues& values) {
  const Command all = program();
  const Options common = common_options(values);
  const auto [command, path, action, inputs] = parse(argc, argv, all, common);
  if (action == Invocation::Action::run && command->run) {
    platform::make_pipes_rereadable(StringViews(argv, argv + argc));
    const Console console(values.message_format == "json");
    return command->run({console, source_options(values, inputs, console)});
  }
  if (action == Invocation::Action::run)
    return Console::print_error(help_text(*command, path, common));
  Console::write(action == Invocation::Action::help ? help_text(*command, path, common)
                                                    : "oddsmith " ODDSMITH_VERSION "\n");
  return ok;
}

ExitCode run_and_report(int argc, char** argv) {
  CommonValues values;
  Diagnostic problem =
      to_diagnostic({Code::limit, {}, "there is not enough memory for this input"});
  try {
    const ExitCode status = run(argc, argv, values);
    return std::max(status, Console::check_output());
  } catch (const DiagnosticError& error) {
    // What escapes a command with no place in a file is about its arguments.
    problem = error.diagnostic();
    if (problem.place.file.empty() && !xml::is_refusal(error)) problem.blame = Blame::environment;
  } catch (const std::bad_alloc&) {
  } catch (const std::exception& error) {
    problem = DiagnosticError(Code::internal, error.what(), {}, Blame::environment).diagnostic();
  }
  return Console(values.message_format == "json").report({problem});
}

}  // namespace
}  // namespace oddsmith::cli

int main(int argc, char** argv) {
  const oddsmith::platform::HugePageHeap heap;
  // A quota then gives an error that can be told, and no file is left half-written.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  return oddsmith::cli::run_and_report(argc, argv);
}
