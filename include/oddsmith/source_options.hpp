#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "oddsmith/diagnostic.hpp"

namespace oddsmith {

struct DownloadProgress {
  std::string name;
  std::uint64_t received = 0;
  std::uint64_t total = 0;  ///< 0 when it is not known.
  bool finished = false;    ///< The last call for this name, whether it went well or not.
};

/// Where sources and other remote files are looked for: catalogs, then the cache, then the network.
struct SourceOptions {
  std::vector<std::string> catalogs;
  std::string cache_folder;
  std::string tei_mirror;  ///< Stands in for https://www.tei-c.org.
  bool offline = false;
  std::function<void(const DownloadProgress&)> on_progress;

  /// If there are any, no file outside these folders is read, but for the cache, the targets of
  /// `catalogs` and what `allowed` names. Only releases and what `allowed` names are downloaded.
  std::vector<std::string> roots;
  std::vector<std::string> allowed;  ///< Files, folders and URLs that the caller trusts.

  /// Is told when a download cannot be kept in the cache. The run goes on all the same.
  std::function<void(const Diagnostic&)> on_cache_fault;

  /// From XML_CATALOG_FILES, SGML_CATALOG_FILES, XDG_CACHE_HOME and ODDSMITH_TEI_MIRROR.
  static SourceOptions from_environment();
};

}  // namespace oddsmith
