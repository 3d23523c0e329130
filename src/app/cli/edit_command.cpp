#include "app/cli/options.hpp"
#include "app/cli/program.hpp"
#include "app/editor/server.hpp"

namespace oddsmith::cli {
namespace {

struct EditCommand {
  commands::InspectRequest request;
  int port = 0;
  bool opens_browser = true;
};

ExitCode run_edit(const EditCommand& command, const Context& context) {
  const Console& console = context.console;
  editor::Session session(command.request, context.host);
  const auto on_ready = [&](const std::string& uri, bool is_open) {
    console.write(uri + '\n');
    console.write_error(is_open ? "The editor opens in your browser."
                                : "Open this address in a browser.");
    console.write_error(" Ctrl-C stops.\n");
  };
  const auto on_stop = [&] {
    for (const std::string& path : session.write_recovery_files())
      console.print("kept the unsaved work in " + sanitize_for_terminal(path));
  };
  editor::serve(session, {command.port, command.opens_browser, on_ready, on_stop});
  return ok;
}

}  // namespace

Command edit_command() {
  const auto values = std::make_shared<EditCommand>();
  return {"edit",
          "Edit an ODD in the browser",
          {{"FILE", "FILE", "The ODD (default: choose in the page)", &values->request.odd},
           {"--port", "N", "On 127.0.0.1 (default: any that is free)",
            Number{[values](int port) { values->port = port; }, 0, 65535}},
           {"--no-browser", "", "Only print the address", Switch{&values->opens_browser, false}},
           source_option(values->request.source),
           spec_option(values->request.spec)},
          [values](const Context& context) {
            values->request.sources = context.sources;
            return run_edit(*values, context);
          },
          {{"Open an ODD", "oddsmith edit novels.odd"}}};
}

}  // namespace oddsmith::cli
