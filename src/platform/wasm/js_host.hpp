#pragma once

#include <emscripten/val.h>

#include "core/host/host.hpp"

/// This header has the Host of WebAssembly, which passes each call on to an object of JavaScript.
/// web/engine/host.ts describes that object.
namespace oddsmith::platform {

class JsHost : public Host {
 public:
  explicit JsHost(emscripten::val object) : object_(std::move(object)) {}

  const emscripten::val& object() const { return object_; }

  FileStatus status(const std::string& path) const override;
  std::string read(const std::string& path) const override;
  std::unique_ptr<InputStream> open(const std::string& path) const override;
  std::vector<FolderEntry> list(const std::string& folder) const override;
  std::string real_path(const std::string& path) const override;
  std::string current_folder() const override;
  void write(const std::string& folder, const std::vector<OutputFile>& files,
             Durability durability) override;
  void remove(const std::string& path) override;
  std::string fetch(const std::string& url, const FetchProgress& progress) override;
  std::string environment_variable(const std::string& name) const override;
  std::string cache_folder() const override;
  unsigned thread_count() const override;
  void sleep(std::chrono::milliseconds time) override;
  std::string read_standard_input() override;
  bool print(StandardStream stream, std::string_view text) override;
  bool is_terminal(StandardStream stream) const override;

 private:
  emscripten::val object_;
};

/// Copies bytes into a Uint8Array. A view would be lost when the memory grows.
emscripten::val to_js_bytes(std::string_view bytes);

}  // namespace oddsmith::platform
