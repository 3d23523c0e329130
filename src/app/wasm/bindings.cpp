#include <emscripten/bind.h>

#include "app/cli/run.hpp"
#include "app/editor/api.hpp"
#include "app/wasm/editor_response.hpp"
#include "core/host/wildcards.hpp"
#include "core/resolve/environment.hpp"
#include "platform/wasm/js_host.hpp"

// This is all that JavaScript sees of the engine. web/engine/engine.ts has the types.
namespace oddsmith::wasm {
namespace {

using emscripten::val;

int run_command(const val& arguments, const val& host_object, bool expands_wildcards) {
  platform::JsHost host(host_object);
  const auto words = emscripten::vecFromJSArray<std::string>(arguments);
  return cli::run(expands_wildcards ? expand_wildcards(words, host) : words, host);
}

/// The editor, on the current folder of its Host.
class EditorSession {
 public:
  explicit EditorSession(const val& host_object)
      : host_(host_object),
        session_({.sources = resolve::options_from_environment(host_)}, host_) {}

  val request(const std::string& route, const std::string& body, const std::string& name) {
    return to_js_object(editor::handle_request({route, body, name}, session_));
  }

  /// Returns the open ODD, with its bytes as they would be saved, or null.
  val document() const {
    if (!session_.is_open()) return val::null();
    val open = val::object();
    open.set("path", session_.path());
    open.set("bytes", platform::to_js_bytes(session_.bytes()));
    val includes = val::object();
    for (const std::string& path : session_.unsaved_includes())
      includes.set(path, editor::with_plain_line_ends(session_.snapshot().texts.of(path)));
    open.set("unsavedIncludes", includes);
    return open;
  }

  void reload_sources() { session_.reload_sources(); }

 private:
  platform::JsHost host_;
  editor::Session session_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(oddsmith) {
  emscripten::function("runCommand", &run_command);
  emscripten::class_<EditorSession>("EditorSession")
      .constructor<const val&>()
      .function("request", &EditorSession::request)
      .function("document", &EditorSession::document)
      .function("reloadSources", &EditorSession::reload_sources);
}

}  // namespace oddsmith::wasm
