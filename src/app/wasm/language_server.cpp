#include <emscripten/bind.h>

#include "app/lsp/server.hpp"
#include "platform/wasm/js_host.hpp"

// WebAssembly cannot wait, so JavaScript's event loop drives the server. web/engine/host.ts has
// the types.
namespace oddsmith::lsp {
namespace {

using emscripten::val;

class JsLanguageServer : public Transport {
 public:
  JsLanguageServer(ValidateRequest call, const val& host_object)
      : host_(host_object), server_(std::move(call), host_, *this) {}

  std::string take_input() override { return std::exchange(input_, {}); }
  void send(std::string_view bytes) override { host_.print(StandardStream::output, bytes); }
  void start_download(const std::string& url) override { downloads_.push_back(url); }

  /// Returns the exit status, or undefined while the server goes on.
  val receive(const std::string& bytes) {
    input_ += bytes;
    server_.answer();
    const std::optional<int> status = server_.exit_status();
    return status ? val(*status) : val::undefined();
  }
  bool has_work() const { return server_.has_work(); }
  void work() { server_.work(); }
  int poll() { return static_cast<int>(server_.poll().count()); }

  val take_downloads() { return val::array(std::exchange(downloads_, {})); }
  void report_download(const std::string& url, unsigned received) {
    server_.report_download(url, received, 0);
  }
  void finish_download(const std::string& url, const std::string& bytes) {
    server_.finish_download(url, bytes);
  }
  void fail_download(const std::string& url, const std::string& cause, bool is_transient) {
    server_.finish_download(url, workspace::DownloadFailure{cause, is_transient});
  }

 private:
  platform::JsHost host_;
  Server server_;
  std::string input_;
  std::vector<std::string> downloads_;
};

}  // namespace

int serve(ValidateRequest call, Host& host) {
  const val& object = dynamic_cast<platform::JsHost&>(host).object();
  object.call<void>("serveLanguage", std::make_shared<JsLanguageServer>(std::move(call), object));
  return 0;
}

EMSCRIPTEN_BINDINGS(language_server) {
  emscripten::class_<JsLanguageServer>("LanguageServer")
      .smart_ptr<std::shared_ptr<JsLanguageServer>>("LanguageServerPointer")
      .function("receive", &JsLanguageServer::receive)
      .function("hasWork", &JsLanguageServer::has_work)
      .function("work", &JsLanguageServer::work)
      .function("poll", &JsLanguageServer::poll)
      .function("takeDownloads", &JsLanguageServer::take_downloads)
      .function("reportDownload", &JsLanguageServer::report_download)
      .function("finishDownload", &JsLanguageServer::finish_download)
      .function("failDownload", &JsLanguageServer::fail_download);
}

}  // namespace oddsmith::lsp
