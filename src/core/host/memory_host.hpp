#pragma once

#include <map>
#include <mutex>

#include "core/host/host.hpp"

/// This header has a Host that lies wholly in memory, for tests and for shells that have no disk.
namespace oddsmith {

/// It has no links, and a folder exists just while it has a file. It uses one thread, and never
/// waits.
class MemoryHost : public Host {
 public:
  /// Each key is a path or a URL, and each value is the bytes there.
  using Files = std::map<std::string, std::string>;

  explicit MemoryHost(const Files& files = {}, std::string current_folder = "/project");

  /// Puts a file at a path, or at a URL from which it can be fetched.
  void set_file(const std::string& uri, std::string bytes);
  void set_standard_input(std::string bytes);
  /// Returns what was printed to a stream since the last call.
  std::string take_printed(StandardStream stream);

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
  struct File {
    std::string bytes;
    std::uint64_t number;
    std::int64_t version;
  };

  /// These take absolute paths, and need the lock to be held.
  FileStatus status_at(const std::string& path) const;
  void put(const std::string& path, std::string bytes);

  std::string current_folder_;
  mutable std::mutex mutex_;
  std::map<std::string, File> files_;
  Files remote_files_;
  std::int64_t change_count_ = 0;
  std::string input_;
  std::map<StandardStream, std::string> printed_;
};

}  // namespace oddsmith
