#include <fmt/core.h>

#include <chrono>

#include "app/cli/options.hpp"
#include "app/cli/output_folder.hpp"
#include "app/cli/program.hpp"
#include "app/cli/report.hpp"
#include "app/cli/validation_summary.hpp"
#include "app/commands/migrate.hpp"
#include "core/base/uri.hpp"
#include "core/resolve/release_urls.hpp"
#include "core/xml/namespaces.hpp"

namespace oddsmith::cli {
namespace {

struct MigrateCommand {
  commands::MigrateRequest request;
  std::string target = "xml";
};

/// An option that would have no effect is refused, so that nobody counts on it.
void refuse_idle_options(const MigrateCommand& command) {
  const commands::MigrateRequest& request = command.request;
  const commands::MigrateRequest defaults;
  const auto require = [&](bool is_given, std::string_view option, std::string_view target) {
    if (is_given && command.target != target)
      throw DiagnosticError(Code::usage, fmt::format("{} is only for --to {}", option, target), {},
                            Blame::environment);
  };
  require(request.is_dual, "--dual", "xml");
  require(request.keeps_entities, "--keep-entities", "xml");
  require(!request.original.empty(), "--original", "xml");
  require(!request.selection.is_empty(), "a choice of tag sets", "xml");
  require(!request.mapping.empty(), "--mapping", "p5");
  require(request.release != defaults.release, "--release", "p5");
  require(request.project_namespace != defaults.project_namespace, "--namespace", "p5");
}

void require_p5_settings(const commands::MigrateRequest& request) {
  if (!resolve::is_release(request.release))
    throw DiagnosticError(Code::usage, fmt::format("'{}' is no release", request.release),
                          "write it as in --release 4.11.0", Blame::environment);
  const std::string& uri = request.project_namespace;
  if (scheme_of(uri).empty() || uri == ns::tei || uri == ns::xml ||
      uri.find_first_of(" {}") != std::string::npos)
    throw DiagnosticError(Code::usage, fmt::format("'{}' cannot be the project's namespace", uri),
                          "give a URI of your own, such as http://www.example.org/ns/letters",
                          Blame::environment);
}

commands::LegacyResult migrate_with_progress(MigrateCommand command, const Context& context) {
  using Clock = std::chrono::steady_clock;
  auto last_shown = Clock::now();
  command.request.sources = context.sources;
  command.request.on_progress = [&](std::string_view verb, std::size_t done, std::size_t total) {
    if (Clock::now() - last_shown < std::chrono::milliseconds(100)) return;
    last_shown = Clock::now();
    context.console.show_status(progress_bar(verb, done, total));
  };
  constexpr StringTable<commands::LegacyResult (*)(const commands::MigrateRequest&, Host&), 3>
      targets{{{"xml", commands::migrate_to_xml},
               {"p5", commands::migrate_to_p5},
               {"extensions", commands::migrate_to_extensions}}};
  commands::LegacyResult result =
      lookup(targets, command.target).value()(command.request, context.host);
  context.console.show_status("");
  return result;
}

ExitCode run_migrate(const MigrateCommand& command, const Context& context) {
  refuse_idle_options(command);
  require_p5_settings(command.request);
  const Console& console = context.console;
  commands::LegacyResult result = migrate_with_progress(command, context);
  const ExitCode status = console.report(result.diagnostics);
  if (result.files.empty() && status == ok)
    throw DiagnosticError(Code::usage, "there is nothing to migrate",
                          command.target == "xml" ? "for XML, say --to p5" : "",
                          Blame::environment);
  if (result.files.empty()) return status;
  const std::string report = std::string(trim(as_report(result.sections, console))) + '\n';

  // The report asks people to edit the results, so it is the only file of which no copy is kept.
  const std::string report_name = "migration-report.txt";
  const OutputFolder destination(command.request.folder, context);
  std::vector<std::string> own;
  if (is_report(destination.earlier(report_name).value_or(""), result.sections))
    own.push_back(report_name);
  result.files.push_back({report_name, report});
  const std::vector<std::string> kept = destination.write(result.files, result.inputs, own);
  console.print(report);
  report_backups(kept, console);
  console.print(fmt::format("wrote {} to {}", pluralize(result.files.size(), "file"),
                            sanitize_for_terminal(command.request.folder)));
  return status;
}

}  // namespace

Command migrate_command() {
  const auto values = std::make_shared<MigrateCommand>();
  commands::MigrateRequest& request = values->request;
  return {
      "migrate",
      "Convert SGML to XML, or TEI P3 and P4 to P5",
      Options{{"FILE", "FILE", "Documents, folders, extension files, or a flat DTD", &request.files,
               required},
              {"-o,--output", "DIR", "The folder to write to", &request.folder, required},
              {.names = "--to",
               .value = "KIND",
               .help = "xml, p5, or extensions for an edited DTD (default: xml)",
               .target = &values->target,
               .choices = {"xml", "p5", "extensions"}},
              {"--encoding", "NAME", "The encoding of files that are not UTF-8 and declare none",
               &request.encoding},
              {"--keep-going", "", "Convert SGML even if it is not valid, and list the errors",
               Switch{&request.keeps_going}},
              {"--dual", "", "Make extension files that serve SGML too", Switch{&request.is_dual}},
              {"--keep-entities", "", "Keep references such as &eacute;",
               Switch{&request.keeps_entities}},
              {"--original", "FILE", "Report how the DTD differs from this one", &request.original},
              {"--release", "RELEASE", "The release of P5 (default: 4.11.0)", &request.release},
              {"--namespace", "URI", "The namespace in P5 for what the project has added",
               &request.project_namespace},
              {"--mapping", "FILE", "Lines that amend the mapping from P4 to P5", &request.mapping},
              jobs_option(request.jobs),
              p4_source_option(request.selection)} +
          tag_set_options(request.selection),
      [values](const Context& context) { return run_migrate(*values, context); },
      {{"Convert a document, with all that it needs", "oddsmith migrate log.sgm -o xml"},
       {"Take a TEI project to P5", "oddsmith migrate --to p5 tei -o p5"}}};
}

}  // namespace oddsmith::cli
