#include "app/lsp/server.hpp"

#include <fmt/core.h>

#include "app/lsp/features.hpp"
#include "app/lsp/protocol_types.hpp"
#include "core/base/path.hpp"
#include "core/base/uri.hpp"

namespace oddsmith::lsp {
namespace {

enum class MessageType { error = 1, info = 3 };

bool is_id(const Json& id) { return id.is_string() || id.is_number(); }

}  // namespace

Server::Server(ValidateRequest call, Host& host, Transport& transport)
    : transport_(transport), session_(std::move(call), host) {}

void Server::notify(std::string_view method, Json parameters) {
  transport_.send(frame({{"method", method}, {"params", std::move(parameters)}}));
}

void Server::send_error(const Json& id, ErrorCode code, std::string_view message) {
  transport_.send(frame({{"id", id}, {"error", {{"code", code}, {"message", message}}}}));
}

void Server::log_error(std::string_view message) {
  notify("window/logMessage", {{"type", MessageType::error}, {"message", message}});
}

/// Work that no request has asked for can fail too, as when a root is deleted meanwhile.
void Server::survive(const std::function<void()>& task) {
  try {
    task();
  } catch (const workspace::Interrupted&) {
    // The file is checked again once the message is answered.
  } catch (const std::exception& error) {
    log_error(error.what());
  }
}

/// A request that is cancelled while it waits is never begun. Returns whether any message waits.
bool Server::receive() {
  reader_.append(transport_.take_input());
  while (std::optional<Json> message = reader_.next()) {
    if (find_at(*message, "/method") != "$/cancelRequest") {
      queue_.push_back(std::move(*message));
      continue;
    }
    const Json& id = find_at(*message, "/params/id");
    const auto is_meant = [&](const Json& each) {
      return each.contains("method") && find_at(each, "/id") == id;
    };
    if (is_id(id) && std::erase_if(queue_, is_meant) > 0)
      send_error(id, ErrorCode::request_cancelled, "the request was cancelled");
  }
  return !queue_.empty();
}

void Server::answer() {
  while (!exit_status_ && receive()) {
    const Json message = std::move(queue_.front());
    queue_.pop_front();
    handle(message);
    survive([this] { publish(); });
  }
}

void Server::handle(const Json& message) {
  const Json& id = find_at(message, "/id");
  const Json& method = find_at(message, "/method");
  const auto fail = [&](ErrorCode code, std::string_view cause) {
    if (is_id(id) || !method.is_string()) {
      send_error(is_id(id) ? id : Json(), code, cause);
    } else {
      log_error(fmt::format("{}: {}", method.get<std::string>(), cause));
    }
  };
  try {
    if (message.is_discarded()) throw ResponseError(ErrorCode::parse_error, "this is not JSON");
    if (method.is_null() && (message.contains("result") || message.contains("error"))) return;
    if (!method.is_string())
      throw ResponseError(ErrorCode::invalid_request, "a method is required");
    const Json& parameters = find_at(message, "/params");
    if (is_id(id)) {
      transport_.send(frame({{"id", id}, {"result", handle_request(method, parameters)}}));
    } else {
      handle_notification(method, parameters);
    }
  } catch (const ResponseError& error) {
    fail(error.code(), error.what());
  } catch (const Json::exception& error) {
    fail(ErrorCode::invalid_params, error.what());
  } catch (const DiagnosticError& error) {
    fail(ErrorCode::request_failed, error.what());
  } catch (const std::exception& error) {
    fail(ErrorCode::internal_error, error.what());
  }
}

Json Server::initialize(const Json& parameters) {
  if (phase_ != Phase::starting)
    throw ResponseError(ErrorCode::invalid_request, "the server is initialized already");
  client_ = read_client_capabilities(parameters);
  const Json& folders = find_at(parameters, "/workspaceFolders");
  change_folders(
      folders.empty() ? Json::array({{{"uri", find_at(parameters, "/rootUri")}}}) : folders, {});
  phase_ = Phase::running;
  return {{"capabilities", server_capabilities()},
          {"serverInfo", {{"name", "oddsmith"}, {"version", ODDSMITH_VERSION}}}};
}

Json Server::handle_request(const std::string& method, const Json& parameters) {
  if (method == "initialize") return initialize(parameters);
  if (phase_ == Phase::starting)
    throw ResponseError(ErrorCode::server_not_initialized, "'initialize' must come first");
  if (phase_ == Phase::shut_down)
    throw ResponseError(ErrorCode::invalid_request, "the server has been shut down");
  session_.settle();
  if (method == "shutdown") {
    // A script that sends its messages all at once gets its diagnostics too.
    survive([this] {
      while (session_.has_work()) session_.check_next();
      publish();
    });
    phase_ = Phase::shut_down;
    return nullptr;
  }
  if (method == "workspace/executeCommand" && parameters.at("command") == download_command) {
    session_.allow_downloads(uris_.path_of(parameters.at("arguments").at(0)));
    return nullptr;
  }
  const std::optional<Feature> feature = find_feature(method);
  if (!feature)
    throw ResponseError(ErrorCode::method_not_found,
                        fmt::format("there is no method '{}'", method));

  const std::string path = uris_.path_of(parameters.at("textDocument").at("uri"));
  if (!versions_.contains(path))
    throw ResponseError(ErrorCode::invalid_params, "the document is not open");
  if (*feature == code_actions && !is_automatic(parameters) && session_.is_outdated(path))
    session_.check(path);
  workspace::Workspace& workspace = session_.workspace_of(path);
  return (*feature)({parameters, *workspace.open(path), workspace, session_, uris_, client_});
}

void Server::handle_notification(const std::string& method, const Json& parameters) {
  if (method == "exit") exit_status_ = phase_ == Phase::shut_down ? 0 : 1;
  if (phase_ != Phase::running) return;
  const Json& document = find_at(parameters, "/textDocument");
  if (method == "textDocument/didOpen") {
    const std::string path = uris_.path_of(document.at("uri"));
    session_.open(path, document.at("text"));
    uris_.open(document.at("uri"), path);
    versions_[path] = find_at(document, "/version");
  } else if (method == "textDocument/didChange") {
    const std::string path = uris_.path_of(document.at("uri"));
    if (!versions_.contains(path))
      throw ResponseError(ErrorCode::invalid_params, "the document is not open");
    versions_[path] = find_at(document, "/version");
    change_document(path, parameters.at("contentChanges"));
  } else if (method == "textDocument/didClose") {
    const std::string path = uris_.path_of(document.at("uri"));
    versions_.erase(path);
    uris_.close(path);
    session_.close(path);
  } else if (method == "textDocument/didSave" || method == "workspace/didChangeWatchedFiles") {
    session_.retry_downloads();
    session_.note_change_on_disk();
  } else if (method == "workspace/didChangeWorkspaceFolders") {
    change_folders(find_at(parameters, "/event/added"), find_at(parameters, "/event/removed"));
  }
}

void Server::change_document(const std::string& path, const Json& changes) {
  for (const Json& change : changes) {
    const auto file = session_.files().find(path);
    const Json& range = find_at(change, "/range");
    session_.edit(path,
                  range.is_null() ? ide::Range{0, file->text().size()} : read_range(range, *file),
                  change.at("text").get_ref<const std::string&>());
  }
}

void Server::change_folders(const Json& added, const Json& removed) {
  for (const Json& each : removed) {
    if (const Json& uri = find_at(each, "/uri"); uri.is_string()) uris_.remove_folder(uri);
  }
  for (const Json& each : added) {
    if (const Json& uri = find_at(each, "/uri"); uri.is_string()) uris_.add_folder(uri);
  }
  session_.set_folders(uris_.folders());
}

void Server::work() {
  if (!queue_.empty()) return;
  session_.files().set_interruption([this] { return receive(); });
  survive([this] {
    session_.check_next([this](const std::string& path) { publish_diagnostics(path); });
  });
  session_.files().set_interruption(nullptr);
  survive([this] { publish(); });
}

std::chrono::milliseconds Server::poll() {
  using namespace std::chrono;
  const auto start = steady_clock::now();
  session_.note_change_on_disk();
  survive([this] { session_.settle(); });
  session_.end_request();
  // However large the folders are, this takes only a small share of the time.
  return std::clamp<milliseconds>(duration_cast<milliseconds>(steady_clock::now() - start) * 50,
                                  seconds(1), seconds(30));
}

void Server::publish() {
  for (const std::string& path : session_.take_changed_files()) {
    // The places in an outdated file are those of an earlier text.
    if (!session_.is_outdated(path)) publish_diagnostics(path);
  }
  session_.end_request();
  start_downloads();
}

void Server::publish_diagnostics(const std::string& path) {
  const std::vector<const ide::Finding*> findings = session_.findings_in(path);
  const bool is_open = versions_.contains(path);
  const std::string uri = uris_.uri_of(path);
  const std::string earlier = std::exchange(marked_[path], uri);
  if (findings.empty()) marked_.erase(path);
  if (!earlier.empty() && (earlier != uri || (findings.empty() && !is_open)))
    notify("textDocument/publishDiagnostics", {{"uri", earlier}, {"diagnostics", Json::array()}});
  if (findings.empty() && !is_open) return;

  Json parameters{{"uri", uri}, {"diagnostics", Json::array()}};
  if (is_open && versions_[path].is_number_integer()) parameters["version"] = versions_[path];
  workspace::Workspace& workspace = session_.workspace_with_findings_in(path);
  const auto file = workspace.read(path);
  for (const ide::Finding* each : findings)
    parameters["diagnostics"].push_back(diagnostic_json(*each, file.get(), workspace, uris_));
  if (client_.wants_schemas) publish_schemas(path);
  notify("textDocument/publishDiagnostics", std::move(parameters));
}

void Server::publish_schemas(const std::string& path) {
  const workspace::FileCheck* check = session_.check_of(path);
  if (check == nullptr) return;
  Json schemas = Json::array();
  for (const std::string& each : check->schemas) {
    const std::string file = session_.workspace_of(path).find_file(each);
    schemas.push_back({{"name", Path(each).filename()},
                       {"uri", file.empty() ? Json() : Json(uris_.uri_of(file))}});
  }
  notify("oddsmith/schemas", {{"uri", uris_.uri_of(path)},
                              {"isOdd", check->is_odd},
                              {"hasDtd", check->has_dtd},
                              {"schemas", std::move(schemas)}});
}

void Server::notify_progress(const std::string& url, Json value) {
  if (const auto token = progress_tokens_.find(url); token != progress_tokens_.end())
    notify("$/progress", {{"token", token->second}, {"value", std::move(value)}});
}

void Server::start_downloads() {
  for (const std::string& url : session_.downloads().take_wanted()) {
    if (client_.has_progress) {
      const std::string& token = progress_tokens_[url] = fmt::format("download-{}", ++token_count_);
      transport_.send(frame({{"id", token},
                             {"method", "window/workDoneProgress/create"},
                             {"params", {{"token", token}}}}));
      notify_progress(
          url,
          {{"kind", "begin"}, {"title", "Downloading " + Path(url).filename()}, {"percentage", 0}});
    } else {
      notify("window/showMessage",
             {{"type", MessageType::info}, {"message", "Downloading " + url}});
    }
    transport_.start_download(url);
  }
}

void Server::report_download(const std::string& url, std::uint64_t received, std::uint64_t total) {
  Json value{{"kind", "report"}, {"message", fmt::format("{} kB", received / 1000)}};
  if (total > 0) value["percentage"] = std::min(received, total) * 100 / total;
  notify_progress(url, std::move(value));
}

void Server::finish_download(const std::string& url, workspace::DownloadResult result) {
  notify_progress(url, {{"kind", "end"}});
  progress_tokens_.erase(url);
  session_.finish_download(url, std::move(result));
  start_downloads();
}

}  // namespace oddsmith::lsp
