#include "platform/native/download.hpp"

#include <fmt/core.h>

#include <array>
#include <exception>

#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/diagnostics/error.hpp"
#include "core/limits/limits.hpp"
#include "platform/native/curl_api.hpp"
#include "platform/native/network_settings.hpp"

namespace oddsmith::platform {
namespace {

[[noreturn]] void fail(const std::string& cause) {
  throw DiagnosticError(Code::download, cause, {}, Blame::environment);
}

/// One libcurl transfer.
class Transfer {
 public:
  Transfer() : handle_(curl_.init()) {
    if (handle_ == nullptr) fail("libcurl did not start");
  }
  Transfer(const Transfer&) = delete;
  Transfer& operator=(const Transfer&) = delete;
  ~Transfer() { curl_.cleanup(handle_); }

  template <class Value>
  void set(CURLoption option, Value value) {
    if (curl_.setopt(handle_, option, value) != CURLE_OK) {
      fail("libcurl is too old; version 7.85 is needed");
    }
  }

  void perform() {
    set(CURLOPT_ERRORBUFFER, error_.data());
    const CURLcode code = curl_.perform(handle_);
    if (code == CURLE_OK) return;
    const std::string cause = error_[0] != '\0' ? error_.data() : curl_.strerror(code);
    if (is_transient(code)) throw TransientError(Code::download, cause, {}, Blame::environment);
    fail(cause);
  }

 private:
  bool is_transient(CURLcode code) const {
    long status = 0;
    curl_.getinfo(handle_, CURLINFO_RESPONSE_CODE, &status);
    switch (code) {
      case CURLE_HTTP_RETURNED_ERROR: return status >= 500;
      case CURLE_OPERATION_TIMEDOUT: return status != 0;
      case CURLE_PARTIAL_FILE:
      case CURLE_GOT_NOTHING:
      case CURLE_RECV_ERROR:
      case CURLE_SEND_ERROR:
      case CURLE_HTTP2:
      case CURLE_HTTP2_STREAM: return true;
      default: return false;
    }
  }

  CurlApi curl_ = curl_api();
  CURL* handle_;
  std::array<char, CURL_ERROR_SIZE> error_{};
};

/// What the callbacks of a transfer share. An exception must not cross libcurl, so it waits here.
struct DownloadState {
  const FetchProgress& progress;
  std::string body;
  std::exception_ptr failure;

  template <class Step>
  bool attempt(const Step& step) noexcept {
    try {
      step();
    } catch (...) {
      failure = std::current_exception();
    }
    return !failure;
  }
};

std::size_t receive(char* bytes, std::size_t /*size*/, std::size_t count, void* opaque) {
  auto& state = *static_cast<DownloadState*>(opaque);
  const bool goes_on = state.attempt([&] {
    if (state.body.size() + count > limits::file_bytes)
      fail(fmt::format("it is larger than {} MB", limits::file_bytes >> 20U));
    state.body.append(bytes, count);
  });
  return goes_on ? count : 0;
}

int on_progress(void* opaque, curl_off_t total, curl_off_t received, curl_off_t /*upload_total*/,
                curl_off_t /*uploaded*/) {
  auto& state = *static_cast<DownloadState*>(opaque);
  const bool goes_on = !state.progress || state.attempt([&] {
    state.progress(static_cast<std::uint64_t>(received), static_cast<std::uint64_t>(total));
  });
  return goes_on ? 0 : 1;
}

/// libcurl itself heeds the variables that name a proxy, and they win over the system's settings.
void use_system_settings(Transfer& transfer, const std::string& url, const Host& host) {
  const auto is_set = [&](const std::string& name) {
    return !host.environment_variable(name).empty() ||
           !host.environment_variable(ascii_upper(name)).empty();
  };
  if (!is_set(ascii_lower(scheme_of(url)) + "_proxy") && !is_set("all_proxy")) {
    if (const std::string proxy = system_proxy_for(url); !proxy.empty())
      transfer.set(CURLOPT_PROXY, proxy.c_str());
  }
  std::string certificates = host.environment_variable("SSL_CERT_FILE");
  if (certificates.empty()) certificates = system_certificate_file(host);
  if (!certificates.empty()) transfer.set(CURLOPT_CAINFO, certificates.c_str());
  // Windows would otherwise refuse every site where a firewall hides the lists of revoked
  // certificates.
  transfer.set(CURLOPT_SSL_OPTIONS, static_cast<long>(CURLSSLOPT_REVOKE_BEST_EFFORT));
}

}  // namespace

std::string download(const std::string& url, const FetchProgress& progress, const Host& host) {
  DownloadState state{progress};
  Transfer transfer;
  transfer.set(CURLOPT_URL, url.c_str());
  use_system_settings(transfer, url, host);
  transfer.set(CURLOPT_PROTOCOLS_STR, "http,https");
  transfer.set(CURLOPT_REDIR_PROTOCOLS_STR,
               ascii_lower(scheme_of(url)) == "https" ? "https" : "http,https");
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
  transfer.set(CURLOPT_WRITEDATA, &state);
  transfer.set(CURLOPT_NOPROGRESS, 0L);
  transfer.set(CURLOPT_XFERINFOFUNCTION, on_progress);
  transfer.set(CURLOPT_XFERINFODATA, &state);
  try {
    transfer.perform();
  } catch (const DiagnosticError&) {
    if (state.failure) std::rethrow_exception(state.failure);
    throw;
  }
  return std::move(state.body);
}

}  // namespace oddsmith::platform
