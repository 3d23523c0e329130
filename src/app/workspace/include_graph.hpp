#pragma once

#include "analysis/ide/document.hpp"
#include "core/host/host.hpp"

/// This header lists the documents of a workspace, and knows which of them includes which.
namespace oddsmith::workspace {

struct Include {
  enum class Kind { whole_file, part_of_file, entity };

  Kind kind;
  std::string path;
  std::size_t offset;  ///< The element or the reference starts here.
};

/// Returns the XIncludes and the references to external entities, in files that can be found.
std::vector<Include> includes_in(const ide::Document& document, ide::DocumentStore& store);

/// A file that is opened by itself may lie in the home folder, and only its neighbours count.
struct Folders {
  std::vector<std::string> paths;
  bool includes_subfolders = true;
};

class IncludeGraph {
 public:
  struct Includer {
    std::string path;
    Include::Kind kind;
  };

  IncludeGraph(Folders folders, const Host& files, ide::DocumentStore& store)
      : folders_(std::move(folders)), files_(files), store_(store) {}

  /// Looks at the folders again, and reads what has changed. Returns whether an include has.
  bool refresh();
  /// Does the same for one file, which need not lie in the folders.
  bool update(const std::string& path);

  ide::DocumentStore::Listing documents() const;
  /// Returns the files that include others.
  std::vector<std::string> includers() const;
  /// Returns the first file that includes all of this one, or null.
  const Includer* includer_of(const std::string& path) const;
  /// Returns the file and those around it, from the inside out.
  std::vector<std::string> ancestry_of(const std::string& path) const;
  std::vector<std::string> family_of(const std::string& path) const;
  std::uint64_t size_of_family(const std::string& path) const;

 private:
  struct File {
    FileStatus status;
    bool may_include = false;
    std::vector<std::pair<Include::Kind, std::string>> parts;
  };

  void list_folder(const std::string& folder, std::map<std::string, FileStatus>& found);
  bool scan(const std::string& path, const FileStatus& status);
  void link();

  Folders folders_;
  const Host& files_;
  ide::DocumentStore& store_;
  std::map<std::string, File> scanned_;
  std::map<std::string, Includer> includers_;
  std::size_t entries_left_ = 0;
  std::uint64_t bytes_left_ = 0;
  bool is_complete_ = true;
};

}  // namespace oddsmith::workspace
