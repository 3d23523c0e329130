#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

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

  /// From XML_CATALOG_FILES, SGML_CATALOG_FILES, XDG_CACHE_HOME and ODDSMITH_TEI_MIRROR.
  static SourceOptions from_environment();
};

}  // namespace oddsmith
