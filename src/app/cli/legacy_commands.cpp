#include <fmt/core.h>

#include "app/cli/options.hpp"
#include "app/cli/output_folder.hpp"
#include "app/cli/program.hpp"
#include "app/cli/report.hpp"
#include "core/base/path.hpp"

namespace oddsmith::cli {
namespace {

/// Of a command that makes one file of a DTD.
template <class Request>
struct Conversion {
  Request request;
  std::string kind;
  std::string output;

  Options options() {
    p4::TagSetSelection& selection = request.selection;
    return Options{
               {"FILE", "FILE", "A document or a DTD", &request.file},
               {"-o,--output", "FILE", "The file to write (default: standard output)", &output}} +
           tag_set_options(selection) + extension_file_options(selection) +
           Options{{"--auxiliary", "NAME", "An auxiliary DTD of P4: tsd, wsd, fsd or ihs",
                    &selection.auxiliary},
                   p4_source_option(selection)};
  }
};

ExitCode deliver_one(commands::LegacyResult result, const std::string& output,
                     const Context& context) {
  const ExitCode status = context.console.report(result.diagnostics);
  if (!result.files.empty())
    write_result(std::move(result.files.front().bytes), output, result.inputs, context);
  return status;
}

ExitCode run_migrate(const commands::MigrateRequest& request, const Context& context) {
  const Console& console = context.console;
  commands::LegacyResult result = commands::migrate(request, context.host);
  const ExitCode status = console.report(result.diagnostics);
  if (result.files.empty()) return status;
  const std::string report = std::string(trim(as_report(result.sections, console))) + '\n';

  // The report asks people to edit the results, so it is the only file of which no copy is kept.
  const std::string report_name = "migration-report.txt";
  const OutputFolder destination(request.folder, context);
  std::vector<std::string> own;
  if (is_report(destination.earlier(report_name).value_or(""), result.sections))
    own.push_back(report_name);
  result.files.push_back({report_name, report});
  const std::vector<std::string> kept = destination.write(result.files, result.inputs, own);
  console.print(report);
  report_backups(kept, console);
  console.print(fmt::format("wrote {} to {}", pluralize(result.files.size(), "file"),
                            sanitize_for_terminal(request.folder)));
  return status;
}

}  // namespace

Command flatten_command() {
  const auto values = std::make_shared<Conversion<commands::FlattenRequest>>();
  return {"flatten",
          "Write a parameterised DTD as one resolved file",
          values->options() + Options{{.names = "--syntax",
                                       .value = "SYNTAX",
                                       .help = "xml or sgml (default: xml)",
                                       .target = &values->kind,
                                       .choices = {"xml", "sgml"}}},
          [values](const Context& context) {
            values->request.sources = context.sources;
            values->request.syntax = values->kind == "sgml" ? dtd::Syntax::sgml : dtd::Syntax::xml;
            return deliver_one(commands::flatten(values->request, context.host), values->output,
                               context);
          },
          {{"Write the DTD of a document", "oddsmith flatten log.sgm -o flat.dtd"},
           {"Bake one from the tag sets of TEI P4",
            "oddsmith flatten --base prose --with linking,figures -o prose.dtd"}}};
}

Command import_command() {
  const auto values = std::make_shared<Conversion<commands::ImportRequest>>();
  return {"import",
          "Make an ODD of a DTD",
          values->options() +
              Options{{.names = "--to",
                       .value = "KIND",
                       .help = "odd for P5, or classic (default: odd)",
                       .target = &values->kind,
                       .choices = {"odd", "classic"}},
                      {"--start", "LIST",
                       "The roots, with commas between (default: the DOCTYPE's, or a guess)",
                       &values->request.roots}},
          [values](const Context& context) {
            values->request.sources = context.sources;
            values->request.is_classic = values->kind == "classic";
            return deliver_one(commands::import_dtd(values->request, context.host), values->output,
                               context);
          },
          {{"Carry a DTD forward", "oddsmith import log.dtd --start log -o log.odd"}}};
}

Command migrate_command() {
  const auto request = std::make_shared<commands::MigrateRequest>();
  return {
      "migrate",
      "Carry SGML documents and their DTDs over to XML",
      Options{
          {"FILE", "FILE", "Documents, extension files, or a flat DTD", &request->files, required},
          {"-o,--output", "DIR", "The folder to write to", &request->folder, required},
          {"--dual", "", "Make extension files that serve SGML too", Switch{&request->is_dual}},
          {"--keep-entities", "", "Keep &eacute; and the like by name",
           Switch{&request->keeps_entities}},
          {"--original", "FILE", "Report how the DTD differs from this one", &request->original},
          p4_source_option(request->selection)} +
          tag_set_options(request->selection),
      [request](const Context& context) {
        request->sources = context.sources;
        return run_migrate(*request, context);
      },
      {{"Convert a document, with all that it needs", "oddsmith migrate log.sgm -o xml"}}};
}

}  // namespace oddsmith::cli
