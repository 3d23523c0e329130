#pragma once

#include "analysis/validation/loaded_schema.hpp"
#include "app/commands/check_and_explain.hpp"
#include "app/editor/encoded_file.hpp"
#include "app/editor/included_files.hpp"
#include "app/editor/sandboxed_host.hpp"
#include "app/editor/undo_history.hpp"
#include "core/base/path.hpp"
#include "core/host/file_watcher.hpp"
#include "core/host/overlay_host.hpp"
#include "core/resolve/resolver.hpp"
#include "odd/patch/edit.hpp"

/// This header has the state of the local server behind the page of `oddsmith edit`.
namespace oddsmith::editor {

/// The one ODD that is open. Its texts are all the state there is. Each method may throw
/// DiagnosticError.
class Session {
 public:
  /// `request.odd` may be empty; the project is then the current folder.
  Session(commands::InspectRequest request, Host& host);

  /// Opens an ODD by its path from the project's folder.
  void open(const std::string& name);
  /// Starts on a text that is in no file yet.
  void start(const std::string& name, std::string bytes);

  void apply(const patch::Edit& edit);
  /// Takes the whole text of a file, with plain line ends, whether it compiles or not. The file is
  /// named as for OddTexts::of().
  void set_text(const std::string& file, std::string_view text);
  void set_texts(patch::OddTexts texts) { commit(compile(std::move(texts))); }
  void undo();
  void redo();
  void choose_schema(std::size_t index);

  /// Saves each file that has changed, and the main one under a new name if one is given. It fails
  /// with Code::conflict where that would overwrite what this session has not read. With
  /// `overwrites` it keeps a copy instead.
  void save(const std::string& name, bool overwrites);
  /// Takes the text that the file has now. This can be undone.
  void load_from_disk();
  void reload_sources();
  /// Follows the sources, and the file itself while there is no unsaved work.
  void poll_disk();
  /// Writes unsaved work beside each file that has some, and returns the paths.
  std::vector<std::string> write_recovery_files() const;

  bool is_open() const { return snapshot_ != nullptr; }
  const patch::OddSnapshot& snapshot() const;
  std::string bytes() const { return saved_.bytes_for(snapshot().texts.main); }
  unsigned revision() const { return revision_; }
  const UndoHistory& history() const { return history_; }
  bool has_file() const { return has_file_; }
  bool is_saved() const { return is_main_file_saved() && unsaved_includes().empty(); }
  std::vector<std::string> unsaved_includes() const { return includes_.unsaved(snapshot().texts); }

  /// Returns the files that another program has changed, and that saving would overwrite.
  std::vector<std::string> changed_on_disk() const;

  /// Returns a path from the project's folder, or "" if it leads out of that.
  std::string name_in_project(const std::string& path) const;
  const std::string& path() const { return path_; }
  const Path& folder() const { return folder_; }

  /// Returns what the commands need in order to work on the unsaved text.
  commands::InspectRequest request() const;
  OverlayHost host_with_unsaved_text() { return host_with(snapshot().texts); }
  Host& sandbox() { return sandbox_; }
  const Host& host() const { return host_; }
  /// Throws DiagnosticError if the ODD has errors.
  const validation::LoadedSchema& loaded_schema();

 private:
  /// The sources, and the files that they were read from.
  struct Sources {
    Sources(const commands::InspectRequest& request, Host& host);

    resolve::Resolver resolver;
    compile::SourceCache source_cache;
  };

  bool is_main_file_saved() const { return has_file_ && snapshot().texts.main == saved_.text; }
  OverlayHost host_with(const patch::OddTexts& texts);
  std::shared_ptr<const patch::OddSnapshot> compile(patch::OddTexts texts);
  void move_to(const patch::OddTexts& texts);
  void begin(const std::string& path, std::string bytes, bool is_on_disk);
  void set_current(std::shared_ptr<const patch::OddSnapshot> next);
  void commit(std::shared_ptr<const patch::OddSnapshot> next);

  commands::InspectRequest request_;
  Path folder_;
  Host& host_;
  SandboxedHost sandbox_{host_};
  std::shared_ptr<Sources> sources_;
  FileWatcher watch_{host_};
  std::set<std::string> watched_;

  std::string path_;
  bool has_file_ = false;
  EncodedFile saved_;
  IncludedFiles includes_{sandbox_};
  UndoHistory history_;
  std::size_t schema_index_ = 0;
  std::shared_ptr<const patch::OddSnapshot> snapshot_;
  std::unique_ptr<validation::LoadedSchema> loaded_;
  unsigned revision_ = 0;
};

}  // namespace oddsmith::editor
