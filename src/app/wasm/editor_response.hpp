#pragma once

#include "app/editor/api.hpp"
#include "platform/wasm/js_host.hpp"

/// This header gives an answer of the editor the form of EditorResponse in web/engine/host.ts.
namespace oddsmith::wasm {

inline emscripten::val to_js_object(const editor::ApiResponse& response) {
  emscripten::val object = emscripten::val::object();
  object.set("status", response.status);
  object.set("body", platform::to_js_bytes(response.body));
  object.set("fileName", response.file_name);
  return object;
}

}  // namespace oddsmith::wasm
