#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/host/host.hpp"
#include "oddsmith/diagnostic.hpp"

namespace oddsmith::commands {

/// Knows which files were checked inside the documents of a run, as entities and includes.
class IncludedFiles {
 public:
  explicit IncludedFiles(const Host& host) : host_(host) {}

  void add(const std::string& document, const std::set<std::string>& files);

  /// Whether this file is such a part. If so, `notes` will tell of it.
  bool skip(const std::string& file);

  /// One for each document that has parts which were passed over.
  std::vector<Diagnostic> notes() const;

 private:
  std::string whole_path(const std::string& path) const;

  const Host& host_;
  std::map<std::string, std::string> readers_;  ///< By the whole path of the file.
  std::map<std::string, std::vector<std::string>> skipped_;
};

}  // namespace oddsmith::commands
