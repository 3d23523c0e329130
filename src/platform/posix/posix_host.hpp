#pragma once

#include <map>
#include <mutex>

#include "core/host/host.hpp"

/// This header has the Host of Linux and macOS.
namespace oddsmith::platform {

class PosixHost : public Host {
 public:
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
  /// An input may be read more than once, which a pipe does not allow. So where a path names one
  /// that the program was started with, as `<(git show main:my.odd)` does, its bytes are kept.
  std::optional<std::string> read_if_pipe(const std::string& path) const;

  mutable std::mutex mutex_;
  mutable std::map<int, std::string> pipes_;
};

}  // namespace oddsmith::platform
