#pragma once

#include <map>

#include "analysis/ide/text_document.hpp"
#include "core/host/forwarding_host.hpp"

/// This header puts the texts that an editor has open in front of the files on disk.
namespace oddsmith::workspace {

/// It is thrown through a check that gives way to what the user is doing.
struct Interrupted {};

/// Unlike an OverlayHost, it copies no text, and it finds a file under any spelling of its path.
class OpenFiles : public ForwardingHost {
 public:
  using ForwardingHost::ForwardingHost;

  /// Returns the one spelling of a path. A link to a file keeps its own name and folder, from
  /// which its relative references start.
  std::string canonical_path(const std::string& path) const;

  /// These take canonical paths. The text must be UTF-8.
  void set_text(const std::string& path, std::string text);
  void replace(const std::string& path, ide::Range range, std::string_view text);
  void close(const std::string& path) { files_.erase(path); }
  /// Returns null if the file is not open.
  std::shared_ptr<const ide::TextDocument> find(const std::string& path) const;
  std::vector<std::string> paths() const;

  /// While this returns true, the reading of a long text throws Interrupted.
  void set_interruption(std::function<bool()> is_wanted) { is_interrupted_ = std::move(is_wanted); }

  FileStatus status(const std::string& path) const override;
  std::string read(const std::string& path) const override;
  std::unique_ptr<InputStream> open(const std::string& path) const override;
  std::vector<FolderEntry> list(const std::string& folder) const override;

 private:
  struct File {
    std::shared_ptr<ide::TextDocument> document;
    std::int64_t version;
  };

  const File* find_spelt(const std::string& path) const;

  std::map<std::string, File> files_;
  std::int64_t change_count_ = 0;
  std::function<bool()> is_interrupted_;
};

}  // namespace oddsmith::workspace
