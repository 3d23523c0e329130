#include "app/cli/options.hpp"
#include "app/cli/program.hpp"
#include "app/commands/make_resolver.hpp"
#include "app/commands/warnings.hpp"
#include "app/lsp/server.hpp"

namespace oddsmith::cli {
namespace {

struct LspCommand {
  ValidateRequest request{.source = ""};
  bool uses_standard_streams = true;
};

ExitCode run_lsp(ValidateRequest request, const Context& context) {
  // A mistake in the call is told here, and not once for each document.
  commands::require_warning_codes(request.disabled);
  commands::make_resolver(context.host, {request.sources, request.source});
  if (context.host.is_terminal(StandardStream::output))
    context.console.write_error("This command is for an editor to start. Ctrl-C stops.\n");
  return lsp::serve(std::move(request), context.host) == 0 ? ok : invalid_input;
}

}  // namespace

Command lsp_command() {
  const auto values = std::make_shared<LspCommand>();
  ValidateRequest* request = &values->request;
  return {"lsp",
          "Run the language server for a text editor",
          {source_option(request->source),
           spec_option(request->spec),
           strict_option(request->strict),
           disable_option(request->disabled),
           {"--stdio", "", "Has no effect; some editors add it",
            Switch{&values->uses_standard_streams}}},
          [values](const Context& context) {
            values->request.sources = context.sources;
            return run_lsp(values->request, context);
          },
          {{"Have an editor start it like this, to allow no download", "oddsmith lsp --offline"}}};
}

}  // namespace oddsmith::cli
