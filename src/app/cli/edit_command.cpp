#include <fcntl.h>
#include <spawn.h>
#include <unistd.h>

#include <csignal>
#include <iostream>

#include "app/cli/options.hpp"
#include "app/cli/program.hpp"
#include "app/editor/server.hpp"
#include "core/resolve/release_urls.hpp"

namespace oddsmith::cli {
namespace {

struct EditCommand {
  commands::InspectRequest request;
  int port = 0;
  bool opens_browser = true;
};

/// The browser must outlive a Ctrl-C, and keep off the terminal.
bool open_browser(std::string uri) {
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t none;
  sigemptyset(&none);
  posix_spawnattr_setsigmask(&attributes, &none);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGMASK);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&actions, stream, "/dev/null", O_RDWR, 0);
  std::string program = "xdg-open";
  const std::array<char*, 3> arguments{program.data(), uri.data(), nullptr};
  pid_t child = 0;
  const bool has_started =
      posix_spawnp(&child, program.c_str(), &actions, &attributes, arguments.data(), environ) == 0;
  posix_spawn_file_actions_destroy(&actions);
  posix_spawnattr_destroy(&attributes);
  return has_started;
}

ExitCode run_edit(const EditCommand& command, const Console& console) {
  resolve::expand_name(command.request.source);
  editor::Session session(command.request);
  editor::serve(session, command.port, [&](const std::string& uri) {
    std::cout << uri << std::endl;
    const bool is_open = command.opens_browser && open_browser(uri);
    std::cerr << (is_open ? "The editor opens in your browser." : "Open this address in a browser.")
              << " Ctrl-C stops.\n";
  });
  if (const std::string path = session.write_recovery_file(); !path.empty())
    console.print("kept the unsaved work in " + sanitize_for_terminal(path));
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
            return run_edit(*values, context.console);
          },
          {{"Open an ODD", "oddsmith edit novels.odd"}}};
}

}  // namespace oddsmith::cli
