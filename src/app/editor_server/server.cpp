#include "app/editor/server.hpp"

#include <httplib.h>

#include <atomic>
#include <charconv>
#include <future>
#include <random>
#include <thread>

#include "app/editor/api.hpp"
#include "app/editor/assets.hpp"
#include "core/base/uri.hpp"
#include "core/host/thread.hpp"
#include "core/limits/limits.hpp"
#include "platform/process.hpp"
#include "platform/signals.hpp"

namespace oddsmith::editor {
namespace {

using httplib::Request;
using httplib::Response;

constexpr int see_other = 303;

std::string new_token() {
  std::random_device entropy;
  return fmt::format("{:08x}{:08x}{:08x}{:08x}", entropy(), entropy(), entropy(), entropy());
}

/// It takes as long wherever the first difference is.
bool starts_with_secret(std::string_view text, std::string_view secret) {
  unsigned difference = text.size() < secret.size() ? 1 : 0;
  for (std::size_t i = 0; i < std::min(text.size(), secret.size()); ++i)
    difference |= text[i] != secret[i] ? 1U : 0U;
  return difference == 0;
}

/// A provider keeps the library from compressing, which on loopback only costs time.
void send(Response& response, std::string body, const char* type) {
  if (body.empty()) return response.set_content("", type);
  const std::size_t size = body.size();
  response.set_content_provider(
      size, type,
      [bytes = std::move(body)](std::size_t offset, std::size_t length, httplib::DataSink& sink) {
        return offset <= bytes.size() && length <= bytes.size() - offset &&
               sink.write(bytes.data() + offset, length);
      });
}

bool is_too_long(std::string_view length) {
  std::size_t bytes = 0;
  const auto error = std::from_chars(length.data(), length.data() + length.size(), bytes).ec;
  return error == std::errc::result_out_of_range || bytes > limits::request_bytes;
}

/// Any user of the machine can read the command line of a browser. So the browser is started on an
/// address that leads to the editor's own only once, and only for a short time.
class OneTimeAddress {
 public:
  const std::string& path() const { return path_; }

  bool is_meant_by(const Request& request) const {
    return request.method == "GET" && starts_with_secret(request.path, path_);
  }

  /// Returns false if it is used up.
  bool use() { return !is_used_.exchange(true) && std::chrono::steady_clock::now() < end_; }

 private:
  std::string path_ = "/start/" + new_token();
  std::chrono::steady_clock::time_point end_ =
      std::chrono::steady_clock::now() + std::chrono::minutes(2);
  std::atomic<bool> is_used_ = false;
};

/// The status and the reason for turning a request away, before its body is read.
std::pair<int, std::string> check_request(const Request& request, int port, const std::string& root,
                                          OneTimeAddress& start) {
  const std::string host = request.get_header_value("Host");
  if (host != fmt::format("127.0.0.1:{}", port) && host != fmt::format("localhost:{}", port))
    return {403, "This is not the editor's host."};
  if (request.has_header("Origin") && request.get_header_value("Origin") != "http://" + host)
    return {403, "Only the editor's own page may ask."};
  if (start.is_meant_by(request) && start.use())
    return {see_other, "The editor is at another address."};
  if (!starts_with_secret(request.path, root))
    return {403, "Use the whole address that 'oddsmith edit' has printed."};
  if (request.path.size() > root.size() + 32) return {404, "There is nothing here."};
  if (request.method != "GET" && request.method != "POST") return {405, "Use GET or POST."};
  // The library would hold neither of these to the limit.
  if (request.has_header("Transfer-Encoding") || request.has_header("Content-Encoding") ||
      (request.method == "POST" && !request.has_header("Content-Length")))
    return {411, "Send the body as it is, with its length."};
  if (is_too_long(request.get_header_value("Content-Length")))
    return {413, fmt::format("The editor takes at most {} MB.", limits::request_bytes >> 20U)};
  return {};
}

void configure(httplib::Server& server) {
  // The library's default would let another process share the port.
  server.set_socket_options([](socket_t socket) { platform::allow_address_reuse(socket); });
  server.set_tcp_nodelay(true);
  server.set_payload_max_length(limits::request_bytes);
  // The unread body of a refused request must not pass for the next.
  server.set_keep_alive_max_count(1);
  server.set_keep_alive_timeout(1);
  server.set_default_headers({{"Content-Security-Policy",
                               "default-src 'none'; script-src 'self'; style-src 'self' "
                               "'unsafe-inline'; img-src data:; connect-src 'self'; "
                               "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"},
                              {"X-Content-Type-Options", "nosniff"},
                              {"Referrer-Policy", "same-origin"},
                              {"Cache-Control", "no-store"}});
}

/// The library's own threads have small stacks on some platforms.
ApiResponse handle_on_large_stack(const ApiRequest& request, Session& session) {
  std::packaged_task<ApiResponse()> task([&] { return handle_request(request, session); });
  std::future<ApiResponse> reply = task.get_future();
  const ScopedThread thread([&] { task(); }, [] {});
  return reply.get();
}

void add_routes(httplib::Server& server, const std::string& root, Session& session,
                std::mutex& mutex) {
  const auto add_asset = [&](const std::string& name, std::string_view bytes, const char* type) {
    server.Get(root + name, [=](const Request& /*request*/, Response& response) {
      send(response, std::string(bytes), type);
    });
  };
  add_asset("", assets::page, "text/html; charset=utf-8");
  add_asset("main.js", assets::script, "text/javascript; charset=utf-8");
  add_asset("style.css", assets::style, "text/css; charset=utf-8");
  server.Post(root + "api/([a-z]+)", [&](const Request& request, Response& response) {
    const std::scoped_lock lock(mutex);
    ApiResponse reply = handle_on_large_stack(
        {request.matches[1], request.body, request.get_param_value("name")}, session);
    response.status = reply.status;
    if (!reply.file_name.empty())
      response.set_header("Content-Disposition", fmt::format("attachment; filename=\"{}\"",
                                                             percent_encode(reply.file_name)));
    send(response, std::move(reply.body),
         reply.file_name.empty() ? "application/json" : "application/octet-stream");
  });
}

}  // namespace

void serve(Session& session, const ServerOptions& options) {
  const int port = options.port;
  const std::string root = '/' + new_token() + '/';
  std::mutex mutex;
  httplib::Server server;
  configure(server);
  add_routes(server, root, session, mutex);
  const int bound = port == 0                                ? server.bind_to_any_port("127.0.0.1")
                    : server.bind_to_port("127.0.0.1", port) ? port
                                                             : -1;
  if (bound < 0)
    throw DiagnosticError(Code::usage, fmt::format("cannot listen on port {}", port),
                          "another program may have it; leave out --port", Blame::environment);
  OneTimeAddress start;
  server.set_pre_routing_handler([&](const Request& request, Response& response) {
    auto [status, reason] = check_request(request, bound, root, start);
    if (status == 0) return httplib::Server::HandlerResponse::Unhandled;
    response.status = status;
    if (status == see_other) response.set_header("Location", root);
    send(response, reason + '\n', "text/plain");
    return httplib::Server::HandlerResponse::Handled;
  });
  const platform::SignalBlocker interruptions;
  {
    const ScopedThread listener([&] { server.listen_after_bind(); }, [&] { server.stop(); });
    while (!server.is_running()) std::this_thread::yield();
    const std::string origin = fmt::format("http://127.0.0.1:{}", bound);
    options.on_ready(origin + root,
                     options.opens_browser && platform::open_browser(origin + start.path()));
    interruptions.wait();
  }
  options.on_stop();
}

}  // namespace oddsmith::editor
