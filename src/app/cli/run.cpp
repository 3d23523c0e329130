#include "app/cli/run.hpp"

#include "app/cli/help.hpp"
#include "app/cli/parser.hpp"
#include "app/cli/program.hpp"
#include "core/base/path.hpp"
#include "core/resolve/environment.hpp"

namespace oddsmith::cli {
namespace {

Console console_for(const CommonValues& values, Host& host, reports::Report& report) {
  return {host, lookup(message_formats, values.message_format).value_or(MessageFormat::text),
          report};
}

SourceOptions source_options(const CommonValues& values, const StringList& inputs, Host& host,
                             const Console& console) {
  SourceOptions options = resolve::options_from_environment(host);
  options.catalogs.insert(options.catalogs.begin(), values.catalogs.begin(), values.catalogs.end());
  options.offline = values.is_offline;
  options.on_progress = [console](const DownloadProgress& progress) {
    console.show_progress(progress);
  };
  options.roots = values.roots;
  options.allowed = inputs;
  options.on_cache_fault = [console](const Diagnostic& note) { console.report({note}); };
  return options;
}

ExitCode dispatch(const StringList& arguments, CommonValues& values, Host& host,
                  reports::Report& report) {
  const Command all = program();
  const Options common = common_options(values);
  const auto [command, path, action, inputs] = parse(arguments, all, common);
  if (action != Invocation::Action::run || !command->run) values.message_format = "text";
  const Console console = console_for(values, host, report);
  switch (action) {
    case Invocation::Action::help: console.write(help_text(*command, path, common)); return ok;
    case Invocation::Action::version: console.write("oddsmith " ODDSMITH_VERSION "\n"); return ok;
    case Invocation::Action::run: break;
  }
  if (command->run)
    return command->run({host, console, source_options(values, inputs, host, console)});
  console.write_error(help_text(*command, path, common));
  return usage;
}

}  // namespace

ExitCode run(const StringList& arguments, Host& host) {
  CommonValues values;
  reports::Report report;
  // This is made beforehand, since there may be no memory for it afterwards.
  Diagnostic problem =
      to_diagnostic({Code::limit, {}, "there is not enough memory for this input"});
  try {
    const ExitCode status = dispatch(arguments, values, host, report);
    return console_for(values, host, report).finish(status);
  } catch (const DiagnosticError& error) {
    // What escapes a command with no place in a file is about its arguments.
    problem = error.diagnostic();
    if (!error.has_place() && error.code() != Code::outside_root)
      problem.blame = Blame::environment;
  } catch (const std::bad_alloc&) {
  } catch (const std::exception& error) {
    problem = DiagnosticError(Code::internal, error.what(), {}, Blame::environment).diagnostic();
  }
  const Console console = console_for(values, host, report);
  return console.finish(console.report({problem}));
}

ExitCode run_in_own_window(const StringList& arguments, Host& host) {
  const bool names_file = arguments.size() == 1 && Path(arguments.front()).is_absolute();
  if (!arguments.empty() && !names_file) return run(arguments, host);
  const ExitCode status =
      run(names_file ? StringList{"edit", arguments.front()} : StringList{"edit"}, host);
  if (status != ok) {
    host.print(StandardStream::error, "Close this window when you have read the message.\n");
    host.read_standard_input();
  }
  return status;
}

}  // namespace oddsmith::cli
