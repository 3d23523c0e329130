#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/diagnostics/source_location.hpp"
#include "core/host/host.hpp"

/// This header has the cache of downloaded sources on disk. Its layout is a stored format.
namespace oddsmith::resolve {

/// Copies of remote files: one file for each URL, named by percent-encoding it.
class Cache {
 public:
  struct Entry {
    std::string url;
    std::uintmax_t bytes;
  };

  /// With no folder, the cache is empty and cannot store.
  Cache(Host& host, std::string folder) : host_(host), folder_(std::move(folder)) {}

  /// Returns the path of the copy, if there is one.
  std::optional<std::string> find(const std::string& url) const;

  /// Throws DiagnosticError, and leaves an earlier copy as it was, if the folder cannot be written.
  void store(const std::string& url, const SourceText& text) const;

  /// Returns whether there was a copy.
  bool remove(const std::string& url) const;

  std::vector<Entry> list() const;

 private:
  void add_entries(const std::string& below, std::vector<Entry>& entries) const;

  Host& host_;
  std::string folder_;
};

}  // namespace oddsmith::resolve
