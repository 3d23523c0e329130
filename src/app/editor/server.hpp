#pragma once

#include <functional>

#include "app/editor/session.hpp"

/// This header has the editor's HTTP server, on cpp-httplib.
namespace oddsmith::editor {

/// Serves the page on 127.0.0.1 until the process is interrupted. Port 0 is any that is free.
/// `on_ready` gets the address, which holds the token. Throws DiagnosticError if the port cannot be
/// had.
void serve(Session& session, int port, const std::function<void(const std::string&)>& on_ready);

}  // namespace oddsmith::editor
