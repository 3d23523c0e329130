#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "core/host/host.hpp"
#include "oddsmith/diagnostic.hpp"

/// This header keeps `validate` from reporting the parts of a document as faulty documents of their
/// own.
namespace oddsmith::commands {

/// Knows which files were checked inside the documents of a run, as entities and includes.
class IncludedFiles {
 public:
  explicit IncludedFiles(const Host& host) : host_(host) {}

  void add(const std::string& document, const std::set<std::string>& files);

  /// Returns whether this file is such a part. If so, notes() will name it.
  bool skip(const std::string& file);

  /// Returns a note for each document that has parts which were skipped.
  std::vector<Diagnostic> notes() const;

 private:
  std::string whole_path(const std::string& path) const;

  const Host& host_;
  std::map<std::string, std::string> readers_;  ///< Each key is the real path of a file.
  std::map<std::string, std::vector<std::string>> skipped_;
};

}  // namespace oddsmith::commands
