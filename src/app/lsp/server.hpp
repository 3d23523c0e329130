#pragma once

#include <chrono>

#include "app/lsp/capabilities.hpp"
#include "app/lsp/document_uris.hpp"
#include "app/workspace/session.hpp"

/// This header has the language server. It has no thread and does not wait, so that it runs in the
/// same way under a loop of threads, under the event loop of JavaScript, and in a test.
namespace oddsmith::lsp {

/// This is the loop that drives a server.
class Transport {
 public:
  virtual ~Transport() = default;

  /// Returns the bytes that have come from the editor since the last call. It does not wait.
  virtual std::string take_input() = 0;
  virtual void send(std::string_view bytes) = 0;
  /// It returns at once. The server is told of the progress and the result later.
  virtual void start_download(const std::string& url) = 0;
};

class Server {
 public:
  /// A loop lets so much time pass after a message before it calls work(), since a request for
  /// completions often follows a change.
  static constexpr std::chrono::milliseconds quiet_time{10};

  /// `call` has the settings of the command line. Its source is empty if none is given.
  Server(ValidateRequest call, Host& host, Transport& transport);

  /// Handles all the messages that have come.
  void answer();
  /// It is set once the editor has told the server to end.
  std::optional<int> exit_status() const { return exit_status_; }

  bool has_work() const { return session_.has_work(); }
  /// Checks one file and publishes its diagnostics. It gives up if a message comes meanwhile.
  void work();
  /// Looks for what has changed on disk. Returns how long to wait before doing so again.
  std::chrono::milliseconds poll();

  void report_download(const std::string& url, std::uint64_t received, std::uint64_t total);
  void finish_download(const std::string& url, workspace::DownloadResult result);

 private:
  enum class Phase { starting, running, shut_down };

  void survive(const std::function<void()>& task);
  void log_error(std::string_view message);
  bool receive();
  void handle(const Json& message);
  Json handle_request(const std::string& method, const Json& parameters);
  void handle_notification(const std::string& method, const Json& parameters);
  Json initialize(const Json& parameters);
  void change_folders(const Json& added, const Json& removed);
  void change_document(const std::string& path, const Json& changes);

  void publish();
  void publish_diagnostics(const std::string& path);
  void publish_schemas(const std::string& path);
  void start_downloads();
  void notify(std::string_view method, Json parameters);
  void notify_progress(const std::string& url, Json value);
  void send_error(const Json& id, ErrorCode code, std::string_view message);

  Transport& transport_;
  workspace::Session session_;
  DocumentUris uris_{session_.files()};
  ClientCapabilities client_;
  MessageReader reader_;
  std::deque<Json> queue_;
  Phase phase_ = Phase::starting;
  std::optional<int> exit_status_;
  std::map<std::string, Json> versions_;  ///< Each open file has one.
  /// The editor shows diagnostics for each of these paths, under this URI.
  std::map<std::string, std::string> marked_;
  std::map<std::string, std::string> progress_tokens_;  ///< Each running download has one.
  unsigned token_count_ = 0;
};

/// Serves on standard input and output, and returns the exit status. Each platform has its own.
int serve(ValidateRequest call, Host& host);

}  // namespace oddsmith::lsp
