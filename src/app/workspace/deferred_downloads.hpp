#pragma once

#include <map>
#include <utility>
#include <variant>

#include "core/host/forwarding_host.hpp"

/// This header keeps a download from blocking the thread that answers the editor.
namespace oddsmith::workspace {

struct DownloadFailure {
  std::string cause;
  bool is_transient = false;
};

using DownloadResult = std::variant<std::string, DownloadFailure>;

/// A fetch fails at once, and its address is noted. The shell downloads it and gives the result,
/// and the same fetch then succeeds.
class DeferredDownloads : public ForwardingHost {
 public:
  using ForwardingHost::ForwardingHost;

  /// Returns the addresses whose download has yet to be started.
  std::vector<std::string> take_wanted() { return std::exchange(wanted_, {}); }
  /// Returns false if the download is wanted once more.
  bool finish(const std::string& url, DownloadResult result);
  /// Returns whether there were any. They are tried again when they are next needed.
  bool forget_failures();

  bool is_waiting() const;

  std::string fetch(const std::string& url, const FetchProgress& progress) override;
  void sleep(std::chrono::milliseconds /*time*/) override {}

 private:
  struct Download {
    std::optional<DownloadResult> result;
    unsigned attempts = 1;
  };

  std::map<std::string, Download> downloads_;
  std::vector<std::string> wanted_;
};

}  // namespace oddsmith::workspace
