#include "app/cli/options.hpp"
#include "app/cli/output_folder.hpp"
#include "app/cli/program.hpp"
#include "app/commands/legacy.hpp"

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
           {"Make one from the tag sets of TEI P4",
            "oddsmith flatten --base prose --with linking,figures -o prose.dtd"}}};
}

Command import_command() {
  const auto values = std::make_shared<Conversion<commands::ImportRequest>>();
  return {
      "import",
      "Make an ODD of a DTD",
      values->options() +
          Options{{.names = "--to",
                   .value = "KIND",
                   .help = "odd for P5, or classic (default: odd)",
                   .target = &values->kind,
                   .choices = {"odd", "classic"}},
                  {"--start", "LIST",
                   "The root elements, separated by commas (default: the DOCTYPE's, or a guess)",
                   &values->request.roots}},
      [values](const Context& context) {
        values->request.sources = context.sources;
        values->request.is_classic = values->kind == "classic";
        return deliver_one(commands::import_dtd(values->request, context.host), values->output,
                           context);
      },
      {{"Turn a DTD into an ODD", "oddsmith import log.dtd --start log -o log.odd"}}};
}

}  // namespace oddsmith::cli
