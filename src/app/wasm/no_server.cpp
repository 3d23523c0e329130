#include "app/editor/server.hpp"

namespace oddsmith::editor {

/// WebAssembly cannot listen on a port.
void serve(Session& /*session*/, const ServerOptions& /*options*/) {
  throw DiagnosticError(Code::usage, "the npm package cannot serve the editor",
                        "use the package for Windows, macOS, Linux or pip, or the editor that runs "
                        "in a browser alone",
                        Blame::environment);
}

}  // namespace oddsmith::editor
