#include "app/cli/options.hpp"
#include "app/cli/output_folder.hpp"
#include "app/cli/program.hpp"
#include "app/commands/infer.hpp"

namespace oddsmith::cli {
namespace {

ExitCode run_infer(const commands::InferRequest& request, const Context& context) {
  commands::InferResult result = commands::infer(request, context.host);
  const ExitCode status = context.console.report(result.diagnostics);
  if (result.odd) write_result(std::move(*result.odd), request.output, result.inputs, context);
  return status;
}

}  // namespace

Command infer_command() {
  const auto request = std::make_shared<commands::InferRequest>();
  return {
      "infer",
      "Write an ODD that allows just what some documents use",
      {{"DOCUMENT", "FILE", "Files, and folders to search", &request->documents, required},
       {"-o,--output", "FILE", "The file to write (default: standard output)", &request->output},
       {"--source", "SOURCE",
        "What to select from, such as tei:4.11.0 (default: the current TEI or MEI)",
        &request->source},
       {"--base", "FILE", "An ODD to select from instead; the result is chained to it",
        &request->base},
       {"--max-values", "N",
        "Make a closed list if it would have at most N values; 0 for never (default: 10)",
        Number{[request](int count) { request->max_values = static_cast<std::size_t>(count); }, 0,
               10'000}},
       jobs_option(request->jobs)},
      [request](const Context& context) {
        request->sources = context.sources;
        return run_infer(*request, context);
      },
      {{"Start an ODD from your documents",
        "oddsmith infer texts/ --source tei:4.11.0 -o used.odd"},
       {"Tighten the ODD that you have", "oddsmith infer texts/ --base novels.odd -o tight.odd"}}};
}

}  // namespace oddsmith::cli
