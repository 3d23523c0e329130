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

OverlayHost Session::host_with(const std::string& text) {
  return OverlayHost(sandbox_, {{resolve_uri("", path_), xml::as_utf8_file(text)}});
}

std::shared_ptr<const patch::OddSnapshot> Session::compile(std::string text) {
  if (sources_->source_cache.has_errors()) sources_ = std::make_shared<Sources>(request_, sandbox_);
  OverlayHost overlay = host_with(text);
  auto resolver = commands::make_resolver(overlay, {request_.sources, request_.source});
  auto result = std::make_shared<const patch::OddSnapshot>(
      std::move(text), resolve_uri("", path_), resolver, schema_index_, request_.source,
      std::shared_ptr<compile::SourceCache>(sources_, &sources_->source_cache));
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
  if (std::string storable = EncodedFile(path_, saved_.bytes_for(next->text)).text;
      storable != next->text) {
    const bool did_compile = next->schema.has_value();
    next = compile(std::move(storable));
    if (did_compile && !next->schema)
      patch::reject_edit("the encoding of the file lacks a character of this name",
                         "declare UTF-8 in the first line of the source");
  }
  if (next->text == snapshot().text) return;
  history_.record(snapshot_->text, next->text);
  set_current(std::move(next));
}

void Session::begin(const std::string& path, std::string bytes, bool is_on_disk) {
  saved_ = EncodedFile(path, std::move(bytes));
  path_ = path;
  has_file_ = is_on_disk;
  history_ = {};
  schema_index_ = 0;
  set_current(compile(saved_.text));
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
  commit(
      patch::apply(edit, snapshot_, [this](std::string text) { return compile(std::move(text)); }));
}

void Session::set_text(std::string_view text) {
  commit(compile(apply_text_change(snapshot().text, text)));
}
void Session::undo() { set_current(compile(history_.undo(snapshot().text))); }
void Session::redo() { set_current(compile(history_.redo(snapshot().text))); }

void Session::choose_schema(std::size_t index) {
  schema_index_ = index;
  set_current(compile(snapshot().text));
}

bool Session::differs_on_disk() const {
  try {
    return has_file_ && host_.exists(path_) && host_.read(path_) != saved_.original;
  } catch (const DiagnosticError&) {
    return true;
  }
}

void Session::save(const std::string& name, bool overwrites) {
  const Path old(path_);
  if (!name.empty()) require_file_name(name);
  const std::string path = name.empty() ? path_ : path_in(old.parent(), name);
  const bool is_same_file = has_file_ && Path(path).filename() == old.filename();
  if (!is_same_file && host_.exists(path) && !sandbox_.exists(path))
    patch::reject_edit(fmt::format("'{}' leads out of the project's folder", name));
  const bool is_conflict = is_same_file ? differs_on_disk() : host_.exists(path);
  if (is_conflict && !overwrites)
    throw DiagnosticError(
        Code::conflict,
        fmt::format(fmt::runtime(is_same_file ? "'{}' has changed on disk since it was read"
                                              : "there is a file '{}' already"),
                    Path(path).filename()));
  std::string written = bytes();
  const std::string folder = old.parent().empty() ? "." : old.parent().string();
  const std::string file = Path(path).filename();
  if (is_conflict) {
    host_.write(folder, name_backups(host_, folder, {{file, host_.read(path)}}), Durability::fsync);
  }
  host_.write(folder, {{file, written}}, Durability::fsync);
  saved_ = EncodedFile(path, std::move(written));
  has_file_ = true;
  if (std::exchange(path_, path) != path) set_current(compile(snapshot_->text));
}

void Session::load_from_disk() {
  if (!has_file_) patch::reject_edit("this ODD is in no file yet");
  saved_ = EncodedFile(path_, sandbox_.read(path_));
  commit(compile(saved_.text));
}

void Session::reload_sources() {
  sources_ = std::make_shared<Sources>(request_, sandbox_);
  if (is_open()) set_current(compile(snapshot_->text));
}

void Session::poll_disk() {
  if (!is_open()) return;
  if (watch_.refresh()) reload_sources();
  if (is_saved() && differs_on_disk()) load_from_disk();
}

std::string Session::write_recovery_file() const {
  if (!is_open() || is_saved() || (!has_file_ && !history_.can_undo())) return {};
  Path path;
  for (int n = 1; path.empty() || host_.exists(path.string()); ++n)
    path = Path(path_).with_extension(n == 1 ? ".unsaved.odd" : fmt::format(".unsaved-{}.odd", n));
  host_.write(path.parent().empty() ? "." : path.parent().string(), {{path.filename(), bytes()}},
              Durability::fsync);
  return path.string();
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
