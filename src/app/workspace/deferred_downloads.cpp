#include "app/workspace/deferred_downloads.hpp"

#include <algorithm>

namespace oddsmith::workspace {

std::string DeferredDownloads::fetch(const std::string& url, const FetchProgress& /*progress*/) {
  const auto [entry, is_new] = downloads_.try_emplace(url);
  if (is_new) wanted_.push_back(url);
  const std::optional<DownloadResult>& result = entry->second.result;
  if (!result) throw DiagnosticError(Code::download, "it has not ended yet");
  if (const auto* failure = std::get_if<DownloadFailure>(&*result))
    throw DiagnosticError(Code::download, failure->cause);
  return std::get<std::string>(*result);
}

bool DeferredDownloads::finish(const std::string& url, DownloadResult result) {
  constexpr unsigned most_attempts = 3;
  Download& download = downloads_[url];
  const auto* failure = std::get_if<DownloadFailure>(&result);
  if (failure != nullptr && failure->is_transient && download.attempts++ < most_attempts) {
    wanted_.push_back(url);
    return false;
  }
  download.result = std::move(result);
  return true;
}

bool DeferredDownloads::is_waiting() const {
  return std::any_of(downloads_.begin(), downloads_.end(),
                     [](const auto& each) { return !each.second.result; });
}

bool DeferredDownloads::forget_failures() {
  return std::erase_if(downloads_, [](const auto& each) {
           const std::optional<DownloadResult>& result = each.second.result;
           return result && std::holds_alternative<DownloadFailure>(*result);
         }) > 0;
}

}  // namespace oddsmith::workspace
