#pragma once

#include "app/editor/encoded_file.hpp"
#include "core/host/host.hpp"
#include "odd/patch/snapshot.hpp"

/// This header keeps track of the files that the open ODD includes, as they are on disk.
namespace oddsmith::editor {

class IncludedFiles {
 public:
  explicit IncludedFiles(const Host& host) : host_(host) {}

  void clear() { saved_.clear(); }

  /// Takes a file as saved, with the bytes that it has on disk now.
  void read(const std::string& path) { saved_[path] = EncodedFile(path, host_.read(path)); }

  bool is_saved(const std::string& path, const std::string& text) const;

  /// Returns the paths of the included files whose texts differ from what was read or saved.
  std::vector<std::string> unsaved(const patch::OddTexts& texts) const;

  /// Returns those of the unsaved ones that another program has changed meanwhile.
  std::vector<std::string> in_conflict(const patch::OddTexts& texts) const;

  const EncodedFile& saved(const std::string& path) const { return saved_.at(path); }

 private:
  const Host& host_;
  std::map<std::string, EncodedFile> saved_;
};

/// Returns whether a file is there, and is no longer what it was when it was read.
bool has_changed_on_disk(const Host& host, const std::string& path, const EncodedFile& known);

}  // namespace oddsmith::editor
