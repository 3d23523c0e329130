#include "app/workspace/session.hpp"

#include "core/base/path.hpp"

namespace oddsmith::workspace {
namespace {

/// Each half-typed name leaves a state in a grammar, and so those are dropped now and then.
constexpr std::size_t edits_between_renewals = 500;
/// A shorter text is checked twice in no time, and its marks would only flicker.
constexpr std::uint64_t smallest_for_interim = 1'000'000;

bool is_below(const std::string& folder, const std::string& path) {
  return path.starts_with(folder) &&
         (folder.ends_with('/') || std::string_view(path).substr(folder.size()).starts_with('/'));
}

bool lacks_source(const FileCheck& check) {
  return std::any_of(check.findings.begin(), check.findings.end(), [](const ide::Finding& each) {
    return has_code(each.diagnostic, Code::no_source);
  });
}

FileCheck waiting_for_download() {
  return {{{to_diagnostic({.code = Code::download,
                           .text = "this file is checked once a download has ended",
                           .severity = Severity::note})}}};
}

}  // namespace

Session::Session(ValidateRequest call, Host& host) : call_(std::move(call)), downloads_(host) {
  // The shell that downloads shows the progress, and no standard stream is free for it.
  call_.sources.on_progress = nullptr;
  call_.sources.on_cache_fault = nullptr;
}

Workspace& Session::workspace_of(const std::string& path) {
  std::string key;
  Folders folders{folders_};
  if (std::none_of(folders_.begin(), folders_.end(),
                   [&](auto& each) { return is_below(each, path); })) {
    key = project_file_for(path, files_);
    Path folder = Path(key.empty() ? path : key).parent();
    while (!files_.status(folder.string()).is_folder() && folder.parent() != folder)
      folder = folder.parent();
    folders = {{folder.string()}, !key.empty()};
    if (key.empty()) key = folder.string();
  }
  if (!workspaces_.contains(key))
    workspaces_[key] = std::make_unique<Workspace>(folders, call_, files_);
  return *workspaces_[key];
}

void Session::set_folders(std::vector<std::string> folders) {
  std::erase_if(folders, [&](auto& each) { return !files_.status(each).is_folder(); });
  folders_ = std::move(folders);
  workspaces_.clear();
  mark_all_outdated();
}

void Session::mark_outdated(const std::string& path) {
  if (!is_outdated(path)) outdated_.push_back(path);
}

void Session::mark_all_outdated() {
  for (const std::string& path : files_.paths()) mark_outdated(path);
}

void Session::invalidate(const std::function<bool(const Dependencies&)>& is_outdated) {
  for (const auto& [key, workspace] : workspaces_) {
    if (workspace->drop_if(is_outdated)) mark_all_outdated();
  }
  for (const auto& [whole, result] : results_) {
    if (!is_outdated(*result.dependencies)) continue;
    for (const auto& [path, its_whole] : wholes_) {
      if (its_whole == whole) mark_outdated(path);
    }
  }
}

void Session::open(const std::string& path, std::string text) {
  files_.set_text(path, std::move(text));
  std::erase(outdated_, path);
  outdated_.push_front(path);
  note_change_on_disk();
}

void Session::edit(const std::string& path, ide::Range range, std::string_view text) {
  files_.replace(path, range, text);
  invalidate([&](const Dependencies& each) { return each.has_read(path); });
  std::erase(outdated_, path);
  outdated_.push_front(path);
  if (++edit_count_ % edits_between_renewals != 0) return;
  for (const auto& [key, workspace] : workspaces_) workspace->drop_derivatives();
}

void Session::close(const std::string& path) {
  files_.close(path);
  std::erase(outdated_, path);
  wholes_.erase(path);
  changed_files_.insert(path);
  drop_unused_results();
  std::set<const Workspace*> used;
  for (const std::string& each : files_.paths()) used.insert(&workspace_of(each));
  std::erase_if(workspaces_, [&](const auto& each) {
    return !each.first.empty() && !used.contains(each.second.get());
  });
  note_change_on_disk();
}

void Session::settle() {
  if (!std::exchange(may_have_changed_, false)) return;
  invalidate([](const Dependencies& each) { return each.has_changed(); });
  for (const auto& [key, workspace] : workspaces_) {
    if (workspace->graph().refresh()) mark_all_outdated();
  }
}

void Session::finish_download(const std::string& url, DownloadResult result) {
  if (!downloads_.finish(url, std::move(result))) return;
  for (const auto& [key, workspace] : workspaces_) workspace->drop_schemas();
  mark_all_outdated();
}

void Session::retry_downloads() {
  if (!downloads_.forget_failures()) return;
  for (const auto& [key, workspace] : workspaces_) workspace->drop_schemas();
  mark_all_outdated();
}

void Session::allow_downloads(const std::string& path) {
  Workspace& workspace = workspace_of(path);
  const std::string whole = workspace.whole_of(path);
  workspace.project_of(whole).allow_downloads(whole);
  retry_downloads();
  mark_all_outdated();
}

void Session::check_next(const OnInterim& on_interim) {
  settle();
  if (!outdated_.empty()) check(std::string(outdated_.front()), on_interim);
}

void Session::check(const std::string& path, const OnInterim& on_interim) {
  std::string whole = path;
  Result result{{}, std::make_unique<Dependencies>(files_)};
  try {
    Workspace& workspace = workspace_of(path);
    if (workspace.reclassify(path)) mark_all_outdated();
    // A project file that appears nearer to the document takes over.
    project_file_for(path, *result.dependencies);
    whole = workspace.whole_of(path);
    result.check = check_file(whole, workspace, *result.dependencies, [&](FileCheck interim) {
      if (!on_interim || workspace.graph().size_of_family(whole) < smallest_for_interim) return;
      store(path, whole, {std::move(interim), std::make_unique<Dependencies>(files_)});
      on_interim(path);
    });
    if (downloads_.is_waiting() && lacks_source(result.check))
      result.check = waiting_for_download();
  } catch (const DiagnosticError& error) {
    result.check = {{{error.diagnostic()}}};
  } catch (const std::exception& error) {
    result.check = {{{to_diagnostic({Code::internal, {}, error.what()})}}};
  }
  std::erase(outdated_, path);
  store(path, whole, std::move(result));
  drop_unused_results();
}

void Session::store(const std::string& checked, const std::string& whole, Result result) {
  wholes_[checked] = whole;
  Result& stored = results_[whole];
  for (const auto& [file, findings] : stored.by_file) changed_files_.insert(file);
  stored = std::move(result);
  std::map<std::string, std::string> paths;
  for (ide::Finding& each : stored.check.findings) {
    Place& place = each.diagnostic.place;
    const auto [entry, is_new] = paths.try_emplace(place.file);
    if (is_new && !place.file.empty())
      entry->second =
          files_.find(place.file) ? place.file : workspace_of(whole).find_file(place.file);
    if (entry->second.empty()) place = {whole};
    const std::string& file = entry->second.empty() ? whole : entry->second;
    stored.by_file[file].push_back(&each);
    changed_files_.insert(file);
  }
  for (const auto& [path, its_whole] : wholes_) {
    if (its_whole == whole) changed_files_.insert(path);
  }
}

void Session::drop_unused_results() {
  std::erase_if(results_, [&](const auto& result) {
    const bool is_used = std::any_of(wholes_.begin(), wholes_.end(),
                                     [&](const auto& each) { return each.second == result.first; });
    if (is_used) return false;
    for (const auto& [file, findings] : result.second.by_file) changed_files_.insert(file);
    return true;
  });
}

/// Several documents may tell the same fault of the schema that they share.
std::vector<const ide::Finding*> Session::findings_in(const std::string& path) const {
  std::vector<const ide::Finding*> all;
  std::set<std::tuple<unsigned, unsigned, std::string_view>> earlier;
  const auto key_of = [](const ide::Finding* finding) {
    const Diagnostic& each = finding->diagnostic;
    return std::tuple(each.place.line, each.place.column, std::string_view(each.message));
  };
  for (const auto& [whole, result] : results_) {
    const auto found = result.by_file.find(path);
    if (found == result.by_file.end()) continue;
    std::copy_if(found->second.begin(), found->second.end(), std::back_inserter(all),
                 [&](const ide::Finding* each) { return !earlier.contains(key_of(each)); });
    for (const ide::Finding* each : found->second) earlier.insert(key_of(each));
  }
  return all;
}

const FileCheck* Session::check_of(const std::string& path) const {
  const auto whole = wholes_.find(path);
  return whole == wholes_.end() ? nullptr : &results_.at(whole->second).check;
}

Workspace& Session::workspace_with_findings_in(const std::string& path) {
  for (const auto& [whole, result] : results_) {
    if (result.by_file.contains(path)) return workspace_of(whole);
  }
  return workspace_of(path);
}

void Session::end_request() {
  for (const auto& [key, workspace] : workspaces_) workspace->end_request();
}

}  // namespace oddsmith::workspace
