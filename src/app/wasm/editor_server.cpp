#include "app/editor/api.hpp"
#include "app/editor/server.hpp"
#include "app/wasm/editor_response.hpp"

namespace oddsmith::editor {

/// WebAssembly cannot listen on a port. A Host may bring the requests of a page by another way.
void serve(Session& session, const ServerOptions& options) {
  using emscripten::val;
  const val& host = dynamic_cast<const platform::JsHost&>(session.host()).object();
  if (host["nextEditorRequest"].isUndefined())
    throw DiagnosticError(Code::usage, "the npm package cannot serve the editor",
                          "use the package for Windows, macOS, Linux or pip, or the editor that "
                          "runs in a browser alone",
                          Blame::environment);
  for (;;) {
    const val request = host.call<val>("nextEditorRequest");
    if (request.isNull()) break;
    const auto field = [&](const char* name) { return request[name].as<std::string>(); };
    host.call<void>("replyToEditor", wasm::to_js_object(handle_request(
                                         {field("route"), field("body"), field("name")}, session)));
  }
  options.on_stop();
}

}  // namespace oddsmith::editor
