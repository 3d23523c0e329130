#include "sources/download.hpp"

#include <curl/curl.h>
#include <fmt/core.h>

#include <array>

#include "base/failure.hpp"
#include "base/limits.hpp"
#include "base/shared_library.hpp"

namespace oddsmith::sources {
namespace {

[[noreturn]] void fail(const std::string& cause) {
  throw Failure("download", cause, {}, Blame::environment);
}

/// One libcurl transfer. The library is loaded here and not at start-up, where its thirty
/// dependencies would take a third of the time of a whole build.
class Transfer {
 public:
  Transfer() {
    if (!library_) fail("libcurl.so.4 is not installed");
    handle_ = library_.function<decltype(curl_easy_init)>("curl_easy_init")();
    if (handle_ == nullptr) fail("libcurl did not start");
  }
  Transfer(const Transfer&) = delete;
  Transfer& operator=(const Transfer&) = delete;
  ~Transfer() { library_.function<decltype(curl_easy_cleanup)>("curl_easy_cleanup")(handle_); }

  template <class Value>
  void set(CURLoption option, Value value) {
    if (library_.function<decltype(curl_easy_setopt)>("curl_easy_setopt")(handle_, option, value) !=
        CURLE_OK) {
      fail("libcurl is too old; version 7.85 is needed");
    }
  }

  void perform() {
    set(CURLOPT_ERRORBUFFER, error_.data());
    const CURLcode code =
        library_.function<decltype(curl_easy_perform)>("curl_easy_perform")(handle_);
    if (code == CURLE_OK) return;
    fail(error_[0] != '\0'
             ? error_.data()
             : library_.function<decltype(curl_easy_strerror)>("curl_easy_strerror")(code));
  }

 private:
  SharedLibrary library_{"libcurl.so.4"};
  CURL* handle_ = nullptr;
  std::array<char, CURL_ERROR_SIZE> error_{};
};

std::size_t receive(char* bytes, std::size_t /*size*/, std::size_t count, void* opaque) noexcept {
  auto& body = *static_cast<std::string*>(opaque);
  if (body.size() + count > limits::file_bytes) return 0;
  body.append(bytes, count);
  return count;
}

int advance(void* opaque, curl_off_t total, curl_off_t received, curl_off_t /*upload_total*/,
            curl_off_t /*uploaded*/) noexcept {
  const auto& progress = *static_cast<const Progress*>(opaque);
  if (progress) progress(static_cast<std::uint64_t>(received), static_cast<std::uint64_t>(total));
  return 0;
}

}  // namespace

std::string download(const std::string& url, const Progress& progress) {
  std::string body;
  Transfer transfer;
  transfer.set(CURLOPT_URL, url.c_str());
  transfer.set(CURLOPT_PROTOCOLS_STR, "http,https");
  transfer.set(CURLOPT_REDIR_PROTOCOLS_STR, url.starts_with("https") ? "https" : "http,https");
  transfer.set(CURLOPT_FOLLOWLOCATION, 1L);
  transfer.set(CURLOPT_MAXREDIRS, 10L);
  transfer.set(CURLOPT_FAILONERROR, 1L);
  transfer.set(CURLOPT_ACCEPT_ENCODING, "");
  transfer.set(CURLOPT_USERAGENT, "oddsmith");
  transfer.set(CURLOPT_NOSIGNAL, 1L);
  transfer.set(CURLOPT_CONNECTTIMEOUT, 20L);
  transfer.set(CURLOPT_LOW_SPEED_LIMIT, 100L);
  transfer.set(CURLOPT_LOW_SPEED_TIME, 30L);
  transfer.set(CURLOPT_WRITEFUNCTION, receive);
  transfer.set(CURLOPT_WRITEDATA, &body);
  transfer.set(CURLOPT_NOPROGRESS, 0L);
  transfer.set(CURLOPT_XFERINFOFUNCTION, advance);
  transfer.set(CURLOPT_XFERINFODATA, &progress);
  transfer.perform();
  return body;
}

}  // namespace oddsmith::sources
