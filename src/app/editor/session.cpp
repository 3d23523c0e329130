#include "app/editor/session.hpp"

#include "app/commands/make_resolver.hpp"
#include "app/editor/find_odds.hpp"
#include "core/base/path.hpp"
#include "core/base/uri.hpp"
#include "core/host/backups.hpp"
#include "core/xml/unsaved_text.hpp"

namespace oddsmith::editor {
namespace {

void require_file_name(const std::string& name) {
  const bool is_plain = name.find_first_of("/\\") == std::string::npos && !name.starts_with('.') &&
                        sanitize_for_terminal(name) == name;
  if (!is_plain || !(name.ends_with(".odd") || name.ends_with(".xml")))
    patch::reject_edit(
        fmt::format("'{}' cannot be the name of the file", sanitize_for_terminal(name)),
        "give a name that ends in .odd or .xml, with no folder");
}

std::string path_in(const Path& folder, const std::string& name) {
  return (folder / name).normalized().string();
}

/// Writes unsaved work as NAME.unsaved.odd, or under the next name that is free.
std::string write_beside(Host& host, const Path& original, const std::string& extension,
                         std::string bytes) {
  Path path;
  for (int n = 1; path.empty() || host.exists(path.string()); ++n)
    path =
        original.with_extension((n == 1 ? ".unsaved" : fmt::format(".unsaved-{}", n)) + extension);
  host.write(path.parent().empty() ? "." : path.parent().string(),
             {{path.filename(), std::move(bytes)}}, Durability::fsync);
  return path.string();
}

}  // namespace

Session::Sources::Sources(const commands::InspectRequest& request, Host& host)
    : resolver(commands::make_resolver(host, {request.sources, request.source})),
      source_cache(resolver, request.source) {}

/// What the command line names is trusted, with all that it needs.
Session::Session(commands::InspectRequest request, Host& host)
    : request_(std::move(request)), folder_(Path(request_.odd).parent()), host_(host) {
  if (folder_.empty()) folder_ = ".";
  request_.source = resolve_uri("", request_.source);
  sources_ = std::make_shared<Sources>(request_, sandbox_);
  sandbox_.allow(folder_.string());
  sandbox_.allow(request_.sources.cache_folder);
  for (const auto& place : sources_->resolver.catalogs().referenced_paths()) sandbox_.allow(place);
  if (scheme_of(request_.source).empty()) sources_->source_cache.find(request_.source);
  if (!request_.odd.empty()) begin(request_.odd, sandbox_.read(request_.odd), true);
  if (!request_.spec.empty() && is_open() && snapshot_->document != nullptr) {
    const auto all = compile::find_schema_specs(*snapshot_->document);
    const auto found = std::find_if(all.begin(), all.end(), [&](auto* each) {
      return each->trimmed_attribute("ident") == request_.spec;
    });
    if (found == all.end())
      patch::reject_edit(fmt::format("'{}' has no schemaSpec '{}'", path_, request_.spec));
    choose_schema(static_cast<std::size_t>(found - all.begin()));
  }
  sandbox_.freeze_allow_list();
}

const patch::OddSnapshot& Session::snapshot() const {
  if (!is_open()) patch::reject_edit("no ODD is open");
  return *snapshot_;
}

/// An included file that is saved is read from disk, so that it follows other programs.
OverlayHost Session::host_with(const patch::OddTexts& texts) {
  MemoryHost::Files unsaved{{resolve_uri("", path_), xml::as_utf8_file(texts.main)}};
  for (const std::string& path : includes_.unsaved(texts))
    unsaved.emplace(path, xml::as_utf8_file(texts.of(path)));
  return OverlayHost(sandbox_, unsaved);
}

std::string Session::name_in_project(const std::string& path) const {
  if (!scheme_of(path).empty()) return {};
  std::string folder = host_.real_path(folder_.string());
  if (!folder.ends_with('/')) folder += '/';
  const std::string file = host_.real_path(path);
  return file.starts_with(folder) ? file.substr(folder.size()) : "";
}

std::shared_ptr<const patch::OddSnapshot> Session::compile(patch::OddTexts texts) {
  if (sources_->source_cache.has_errors()) sources_ = std::make_shared<Sources>(request_, sandbox_);
  const std::vector<std::string> unsaved = includes_.unsaved(texts);
  OverlayHost overlay = host_with(texts);
  auto resolver = commands::make_resolver(overlay, {request_.sources, request_.source});
  auto result = std::make_shared<const patch::OddSnapshot>(
      std::move(texts), resolve_uri("", path_), resolver, schema_index_, request_.source,
      std::shared_ptr<compile::SourceCache>(sources_, &sources_->source_cache),
      [this](const std::string& path) { return !name_in_project(path).empty(); });
  for (const std::string& path : includes_.unsaved(result->texts)) {
    if (!contains(unsaved, path)) includes_.read(path);
  }
  for (const auto* paths : {&resolver.paths(), &sources_->resolver.paths()})
    watched_.insert(paths->begin(), paths->end());
  watched_.erase(resolve_uri("", path_));
  watch_.set_files({watched_.begin(), watched_.end()});
  return result;
}

void Session::set_current(std::shared_ptr<const patch::OddSnapshot> next) {
  loaded_.reset();
  snapshot_ = std::move(next);
  ++revision_;
}

/// What is shown must be what would be saved, so characters that the encoding lacks become
/// references now.
void Session::commit(std::shared_ptr<const patch::OddSnapshot> next) {
  patch::OddTexts storable = next->texts;
  storable.main = EncodedFile(path_, saved_.bytes_for(storable.main)).text;
  for (const std::string& path : includes_.unsaved(storable))
    storable.of(path) = EncodedFile(path, includes_.saved(path).bytes_for(storable.of(path))).text;
  if (storable != next->texts) {
    const bool did_compile = next->schema.has_value();
    next = compile(std::move(storable));
    if (did_compile && !next->schema)
      patch::reject_edit("the encoding of the file lacks a character of this name",
                         "declare UTF-8 in the first line of the source");
  }
  if (next->texts == snapshot().texts) return;
  history_.record(snapshot_->texts, next->texts);
  set_current(std::move(next));
}

/// The history must know of each change that comes from the disk meanwhile.
void Session::move_to(const patch::OddTexts& texts) {
  auto next = compile(texts);
  history_.record(texts, next->texts);
  set_current(std::move(next));
}

void Session::begin(const std::string& path, std::string bytes, bool is_on_disk) {
  saved_ = EncodedFile(path, std::move(bytes));
  path_ = path;
  has_file_ = is_on_disk;
  history_ = {};
  schema_index_ = 0;
  includes_.clear();
  set_current(compile({saved_.text}));
}

void Session::open(const std::string& name) {
  const std::string path = path_in(folder_, name);
  if (path != path_in(".", request_.odd) && !contains(find_odds(host_, folder_.string()), name))
    patch::reject_edit(fmt::format("the project has no ODD '{}'", name));
  begin(path, sandbox_.read(path), true);
}

void Session::start(const std::string& name, std::string bytes) {
  require_file_name(name);
  begin(path_in(folder_, name), std::move(bytes), false);
}

void Session::apply(const patch::Edit& edit) {
  snapshot();
  commit(patch::apply(edit, snapshot_,
                      [this](patch::OddTexts texts) { return compile(std::move(texts)); }));
}

void Session::set_text(const std::string& file, std::string_view text) {
  patch::OddTexts texts = snapshot().texts;
  texts.of(file) = apply_text_change(texts.of(file), text);
  set_texts(std::move(texts));
}

void Session::undo() { move_to(history_.undo(snapshot().texts)); }
void Session::redo() { move_to(history_.redo(snapshot().texts)); }

void Session::choose_schema(std::size_t index) {
  schema_index_ = index;
  move_to(snapshot().texts);
}

std::vector<std::string> Session::changed_on_disk() const {
  std::vector<std::string> paths = includes_.in_conflict(snapshot().texts);
  if (has_file_ && has_changed_on_disk(host_, path_, saved_)) paths.insert(paths.begin(), path_);
  return paths;
}

void Session::save(const std::string& name, bool overwrites) {
  const Path old(path_);
  if (!name.empty()) require_file_name(name);
  const std::string path = name.empty() ? path_ : path_in(old.parent(), name);
  const bool is_same_file = has_file_ && Path(path).filename() == old.filename();
  if (!is_same_file && host_.exists(path) && !sandbox_.exists(path))
    patch::reject_edit(fmt::format("'{}' leads out of the project's folder", name));
  std::vector<std::string> conflicts = changed_on_disk();
  if (!is_same_file) std::erase(conflicts, path_);
  if (!conflicts.empty() && !overwrites)
    throw DiagnosticError(Code::conflict, fmt::format("'{}' has changed on disk since it was read",
                                                      Path(conflicts.front()).filename()));
  if (!is_same_file && host_.exists(path)) {
    if (!overwrites)
      throw DiagnosticError(Code::conflict,
                            fmt::format("there is a file '{}' already", Path(path).filename()));
    conflicts.push_back(path);
  }
  // The files are written in one step, by their names from the folder of the project.
  const auto name_of = [&](const std::string& each) {
    if (each != path) return name_in_project(each);
    const std::string parent = name_in_project(old.parent().string());
    return path_in(parent.empty() ? "." : parent, Path(path).filename());
  };
  std::vector<OutputFile> replaced;
  replaced.reserve(conflicts.size());
  for (const std::string& each : conflicts) replaced.push_back({name_of(each), host_.read(each)});
  std::vector<OutputFile> files{{name_of(path), bytes()}};
  const std::vector<std::string> includes = unsaved_includes();
  for (const std::string& each : includes) {
    if (name_of(each).empty())
      patch::reject_edit(fmt::format("'{}' leads out of the project's folder", each));
    files.push_back({name_of(each), includes_.saved(each).bytes_for(snapshot_->texts.of(each))});
  }
  if (!replaced.empty())
    host_.write(folder_.string(), name_backups(host_, folder_.string(), std::move(replaced)),
                Durability::fsync);
  EncodedFile written(path, files.front().bytes);
  if (!includes.empty() && is_same_file && is_main_file_saved() && !contains(conflicts, path))
    files.erase(files.begin());
  host_.write(folder_.string(), files, Durability::fsync);
  for (const std::string& each : includes) includes_.read(each);
  saved_ = std::move(written);
  has_file_ = true;
  if (std::exchange(path_, path) != path) move_to(snapshot_->texts);
}

void Session::load_from_disk() {
  if (!has_file_ && changed_on_disk().empty()) patch::reject_edit("this ODD is in no file yet");
  patch::OddTexts texts = snapshot().texts;
  const std::vector<std::string> conflicts = includes_.in_conflict(texts);
  // Unsaved work in the files that nobody else has changed stays.
  if (conflicts.empty() || contains(changed_on_disk(), path_)) {
    saved_ = EncodedFile(path_, sandbox_.read(path_));
    texts.main = saved_.text;
  }
  for (const std::string& path : conflicts) {
    includes_.read(path);
    texts.of(path) = includes_.saved(path).text;
  }
  set_texts(std::move(texts));
}

void Session::reload_sources() {
  sources_ = std::make_shared<Sources>(request_, sandbox_);
  if (is_open()) move_to(snapshot_->texts);
}

void Session::poll_disk() {
  if (!is_open()) return;
  if (watch_.refresh()) reload_sources();
  if (is_main_file_saved() && changed_on_disk() == std::vector{path_}) load_from_disk();
}

std::vector<std::string> Session::write_recovery_files() const {
  std::vector<std::string> written;
  if (!is_open()) return written;
  if (!is_main_file_saved() && (has_file_ || history_.can_undo()))
    written.push_back(write_beside(host_, path_, ".odd", bytes()));
  for (const std::string& path : unsaved_includes())
    written.push_back(write_beside(host_, path, Path(path).extension(),
                                   includes_.saved(path).bytes_for(snapshot_->texts.of(path))));
  return written;
}

commands::InspectRequest Session::request() const {
  commands::InspectRequest request = request_;
  request.odd = path_;
  request.spec = is_open() ? snapshot_->spec : "";
  request.source_cache = &sources_->source_cache;
  return request;
}

const validation::LoadedSchema& Session::loaded_schema() {
  if (loaded_) return *loaded_;
  OverlayHost overlay = host_with_unsaved_text();
  auto resolver = commands::make_resolver(overlay, {request_.sources, request_.source});
  Diagnostics diagnostics;
  loaded_ = validation::LoadedSchema::from_xml(resolve_uri("", path_),
                                               {.default_source = request_.source,
                                                .spec = snapshot_->spec,
                                                .source_cache = snapshot_->source_cache.get()},
                                               resolver, diagnostics);
  if (!loaded_)
    patch::reject_edit("the ODD has errors, so there is no schema to try", "see the findings");
  return *loaded_;
}

}  // namespace oddsmith::editor
