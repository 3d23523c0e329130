#pragma once

#include <deque>

#include "app/workspace/check_file.hpp"
#include "app/workspace/deferred_downloads.hpp"

/// This header keeps the diagnostics of all open files up to date, as they and the disk change.
namespace oddsmith::workspace {

/// It has no thread and no clock. Its shell tells it of changes, and lets it work when it is idle.
/// All paths are canonical.
class Session {
 public:
  /// `call` has the settings of the command line. Its source is empty if none is given.
  Session(ValidateRequest call, Host& host);

  OpenFiles& files() { return files_; }
  DeferredDownloads& downloads() { return downloads_; }
  /// A file outside the folders has a workspace of its own: its project's folder, or else its own.
  Workspace& workspace_of(const std::string& path);

  void set_folders(std::vector<std::string> folders);
  void open(const std::string& path, std::string text);
  void edit(const std::string& path, ide::Range range, std::string_view text);
  void close(const std::string& path);
  void note_change_on_disk() { may_have_changed_ = true; }
  /// Finds out what has changed on disk, if anything may have. It is due before other work.
  void settle();

  void finish_download(const std::string& url, DownloadResult result);
  void retry_downloads();
  void allow_downloads(const std::string& path);

  bool has_work() const { return may_have_changed_ || !outdated_.empty(); }
  bool is_outdated(const std::string& path) const { return contains(outdated_, path); }
  /// It is called with a long file whose first findings are there, while its check goes on.
  using OnInterim = std::function<void(const std::string& path)>;
  /// Checks the file that was changed last, or this one. It may throw Interrupted, and then still
  /// has the work to do.
  void check_next(const OnInterim& on_interim = {});
  void check(const std::string& path, const OnInterim& on_interim = {});

  /// Returns the files whose findings may have changed since the last call.
  std::set<std::string> take_changed_files() { return std::exchange(changed_files_, {}); }
  std::vector<const ide::Finding*> findings_in(const std::string& path) const;
  /// Returns the latest check of an open file, or of the document that includes it, or null.
  const FileCheck* check_of(const std::string& path) const;
  /// Returns the workspace of the check that has findings in a file.
  Workspace& workspace_with_findings_in(const std::string& path);

  /// Frees what was kept for one request.
  void end_request();

 private:
  struct Result {
    FileCheck check;
    std::unique_ptr<Dependencies> dependencies;
    std::map<std::string, std::vector<const ide::Finding*>> by_file;
  };

  void mark_outdated(const std::string& path);
  void mark_all_outdated();
  void invalidate(const std::function<bool(const Dependencies&)>& is_outdated);
  void store(const std::string& checked, const std::string& whole, Result result);
  void drop_unused_results();

  ValidateRequest call_;
  DeferredDownloads downloads_;
  OpenFiles files_{downloads_};
  std::vector<std::string> folders_;
  /// The key is empty for the folders of the editor, and is otherwise a project file or a folder.
  std::map<std::string, std::unique_ptr<Workspace>> workspaces_;
  std::map<std::string, std::string> wholes_;  ///< Each open file is checked as a part of this.
  std::map<std::string, Result> results_;      ///< Each key is a whole.
  std::deque<std::string> outdated_;
  std::set<std::string> changed_files_;
  std::size_t edit_count_ = 0;
  bool may_have_changed_ = false;
};

}  // namespace oddsmith::workspace
