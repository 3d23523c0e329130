#pragma once

#include <map>
#include <mutex>

#include "core/resolve/cache.hpp"
#include "core/xml/resource_loader.hpp"
#include "oddsmith/source_options.hpp"

/// This header downloads sources, tries again after a transient error, and caches them.
namespace oddsmith::resolve {

/// Gets remote files from the cache or the network. Threads may share it.
class RemoteFiles {
 public:
  RemoteFiles(SourceOptions options, Host& host)
      : host_(host), options_(std::move(options)), cache_(host, options_.cache_folder) {}

  /// Returns the copy that is at hand, if there is one.
  std::optional<SourceText> find(const std::string& url) const;

  /// Returns where the cache has it, if it does.
  std::optional<std::string> path_of_copy(const std::string& url) const;

  /// Downloads a file and stores it. If the cache cannot be written, it is kept for this run.
  SourceText get(const std::string& url, xml::FileKind kind);

  /// Does the same, but the cache must be written, and a copy gives way only to a file of its kind.
  SourceText refresh(const std::string& url) const;

  /// Stores a file of the user's choice. It need only be whole, unless it replaces a good copy.
  void add(const std::string& url, const SourceText& text) const;

 private:
  [[noreturn]] void report_unavailable(const std::string& url, std::string_view cause) const;
  SourceText download_whole(const std::string& url, xml::FileKind kind) const;
  std::string download_once(const std::string& url) const;

  Host& host_;
  SourceOptions options_;
  Cache cache_;
  mutable std::mutex mutex_;
  std::map<std::string, SourceText> unstored_;
};

}  // namespace oddsmith::resolve
