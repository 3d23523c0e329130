#pragma once

#include <functional>

#include "app/editor/session.hpp"

/// This header has the editor's HTTP server, on cpp-httplib.
namespace oddsmith::editor {

struct ServerOptions {
  int port = 0;  ///< It is 0 for any that is free.
  bool opens_browser = true;
  /// It is called with the page's address, and with whether a browser was started on it.
  std::function<void(const std::string&, bool)> on_ready;
  /// It is called when the server has stopped. Windows ends the program soon after that, if it was
  /// stopped by closing its window.
  std::function<void()> on_stop;
};

/// Serves on 127.0.0.1 until the user interrupts the program.
void serve(Session& session, const ServerOptions& options);

}  // namespace oddsmith::editor
