#pragma once

#include "app/workspace/open_files.hpp"

/// This header turns the URIs of an editor into canonical paths, and back.
namespace oddsmith::lsp {

/// An editor knows a file only by the URI that it has used itself, so those spellings are kept.
class DocumentUris {
 public:
  explicit DocumentUris(const workspace::OpenFiles& files) : files_(files) {}

  /// A text that is in no file, such as a new one, gets a path in the first folder.
  std::string path_of(const std::string& uri) const;
  std::string uri_of(const std::string& path) const;

  /// Lets each quoted path in a message start from its folder, as on the command line.
  std::string with_short_paths(std::string message) const;

  void open(const std::string& uri, const std::string& path) { documents_[path] = uri; }
  void close(const std::string& path) { documents_.erase(path); }

  /// A folder that is not on a disk is passed over.
  void add_folder(const std::string& uri);
  void remove_folder(const std::string& uri);
  std::vector<std::string> folders() const;

 private:
  struct Folder {
    std::string uri;
    std::string path;
  };

  const workspace::OpenFiles& files_;
  std::vector<Folder> folders_;
  std::map<std::string, std::string> documents_;  ///< Each key is a path.
};

}  // namespace oddsmith::lsp
