#include "editor/session.hpp"

#include "base/address.hpp"
#include "base/output.hpp"
#include "xml/encoding.hpp"

namespace oddsmith::editor {
namespace {

namespace stdfs = std::filesystem;

void require_file_name(const std::string& name) {
  const bool is_plain = name.find_first_of("/\\") == std::string::npos && !name.starts_with('.') &&
                        printable(name) == name;
  if (!is_plain || !(name.ends_with(".odd") || name.ends_with(".xml")))
    edit::refuse(fmt::format("'{}' cannot be the name of the file", printable(name)),
                 "give a name that ends in .odd or .xml, with no folder");
}

std::string path_in(const stdfs::path& folder, const std::string& name) {
  return (folder / name).lexically_normal().string();
}

}  // namespace

Session::Sources::Sources(const driver::InspectRequest& request, const FileSystem& files)
    : resolver(request.sources, files), stock(resolver, request.source) {}

/// What the command line names is trusted, with all that it needs.
Session::Session(driver::InspectRequest request)
    : request_(std::move(request)), folder_(stdfs::path(request_.odd).parent_path()) {
  if (folder_.empty()) folder_ = ".";
  request_.source = resolve_address("", request_.source);
  sources_ = std::make_shared<Sources>(request_, files_);
  files_.allow(folder_);
  files_.allow(request_.sources.cache_folder);
  for (const auto& place : sources_->resolver.catalogs().places()) files_.allow(place);
  if (scheme_of(request_.source).empty()) sources_->stock.find(request_.source);
  if (!request_.odd.empty()) begin(request_.odd, files_.read(request_.odd), true);
  if (!request_.spec.empty() && is_open() && compiled_->document != nullptr) {
    const auto all = compile::find_schema_specs(*compiled_->document);
    const auto found = std::find_if(
        all.begin(), all.end(), [&](auto* each) { return each->token("ident") == request_.spec; });
    if (found == all.end())
      edit::refuse(fmt::format("'{}' has no schemaSpec '{}'", path_, request_.spec));
    choose_schema(static_cast<std::size_t>(found - all.begin()));
  }
  files_.stop_trusting();
}

const edit::Compiled& Session::compiled() const {
  if (!is_open()) edit::refuse("no ODD is open");
  return *compiled_;
}

/// The mark overrides whatever encoding the text declares.
Overlay Session::files_with(const std::string& text) const {
  return {files_, resolve_address("", path_), std::string(xml::utf8_mark) + text};
}

std::shared_ptr<const edit::Compiled> Session::compile(std::string text) {
  if (sources_->stock.is_spoilt()) sources_ = std::make_shared<Sources>(request_, files_);
  const Overlay overlay = files_with(text);
  sources::Resolver resolver(request_.sources, overlay);
  auto result = std::make_shared<const edit::Compiled>(
      std::move(text), resolve_address("", path_), resolver, schema_index_, request_.source,
      std::shared_ptr<compile::Stock>(sources_, &sources_->stock));
  for (const auto* paths : {&resolver.paths(), &sources_->resolver.paths()})
    watched_.insert(paths->begin(), paths->end());
  watched_.erase(resolve_address("", path_));
  watch_.set_files({watched_.begin(), watched_.end()});
  return result;
}

void Session::show(std::shared_ptr<const edit::Compiled> next) {
  rules_.reset();
  compiled_ = std::move(next);
  ++revision_;
}

/// What is shown must be what would be saved, so characters that the encoding lacks become
/// references now.
void Session::advance(std::shared_ptr<const edit::Compiled> next) {
  if (std::string storable = Decoded(path_, saved_.bytes_for(next->text)).text;
      storable != next->text) {
    const bool did_compile = next->schema.has_value();
    next = compile(std::move(storable));
    if (did_compile && !next->schema)
      edit::refuse("the encoding of the file lacks a character of this name",
                   "declare UTF-8 in the first line of the source");
  }
  if (next->text == compiled().text) return;
  history_.record(compiled_->text, next->text);
  show(std::move(next));
}

void Session::begin(const std::string& path, std::string bytes, bool is_on_disk) {
  saved_ = Decoded(path, std::move(bytes));
  path_ = path;
  has_file_ = is_on_disk;
  history_ = {};
  schema_index_ = 0;
  show(compile(saved_.text));
}

void Session::open(const std::string& name) {
  const std::string path = path_in(folder_, name);
  if (path != path_in(".", request_.odd) && !contains(odds_in(folder_), name))
    edit::refuse(fmt::format("the project has no ODD '{}'", name));
  begin(path, files_.read(path), true);
}

void Session::start(const std::string& name, std::string bytes) {
  require_file_name(name);
  begin(path_in(folder_, name), std::move(bytes), false);
}

void Session::apply(const edit::Edit& edit) {
  compiled();
  advance(
      edit::apply(edit, compiled_, [this](std::string text) { return compile(std::move(text)); }));
}

void Session::type(std::string_view text) { advance(compile(with_typing(compiled().text, text))); }
void Session::undo() { show(compile(history_.undo(compiled().text))); }
void Session::redo() { show(compile(history_.redo(compiled().text))); }

void Session::choose_schema(std::size_t index) {
  schema_index_ = index;
  show(compile(compiled().text));
}

bool Session::differs_on_disk() const {
  const Disk disk;
  try {
    return has_file_ && disk.exists(path_) && disk.read(path_) != saved_.original;
  } catch (const Failure&) {
    return true;
  }
}

void Session::save(const std::string& name, bool overwrites) {
  const stdfs::path old(path_);
  if (!name.empty()) require_file_name(name);
  const std::string path = name.empty() ? path_ : path_in(old.parent_path(), name);
  const bool is_same_file = has_file_ && stdfs::path(path).filename() == old.filename();
  if (!is_same_file && Disk().exists(path) && !files_.exists(path))
    edit::refuse(fmt::format("'{}' leads out of the project's folder", name));
  const bool is_conflict = is_same_file ? differs_on_disk() : Disk().exists(path);
  if (is_conflict && !overwrites)
    throw Failure(
        "conflict",
        fmt::format(fmt::runtime(is_same_file ? "'{}' has changed on disk since it was read"
                                              : "there is a file '{}' already"),
                    stdfs::path(path).filename().string()));
  std::string written = bytes();
  const std::string folder = old.has_parent_path() ? old.parent_path().string() : ".";
  const std::string file = stdfs::path(path).filename().string();
  if (is_conflict) {
    write_atomically(folder, as_kept_copies(folder, {{file, Disk().read(path)}}), Worth::precious);
  }
  write_atomically(folder, {{file, written}}, Worth::precious);
  saved_ = Decoded(path, std::move(written));
  has_file_ = true;
  if (std::exchange(path_, path) != path) show(compile(compiled_->text));
}

void Session::load_from_disk() {
  if (!has_file_) edit::refuse("this ODD is in no file yet");
  saved_ = Decoded(path_, files_.read(path_));
  advance(compile(saved_.text));
}

void Session::look_at_disk() {
  if (!is_open()) return;
  if (watch_.refresh()) {
    sources_ = std::make_shared<Sources>(request_, files_);
    show(compile(compiled_->text));
  }
  if (is_saved() && differs_on_disk()) load_from_disk();
}

std::string Session::rescue() const {
  if (!is_open() || is_saved() || (!has_file_ && !history_.can_undo())) return {};
  stdfs::path path;
  for (int n = 1; path.empty() || Disk().exists(path); ++n)
    path = stdfs::path(path_).replace_extension(n == 1 ? ".unsaved.odd"
                                                       : fmt::format(".unsaved-{}.odd", n));
  write_atomically(path.has_parent_path() ? path.parent_path().string() : ".",
                   {{path.filename().string(), bytes()}}, Worth::precious);
  return path.string();
}

driver::InspectRequest Session::request() const {
  driver::InspectRequest request = request_;
  request.odd = path_;
  request.spec = is_open() ? compiled_->spec : "";
  request.stock = &sources_->stock;
  return request;
}

const validation::Rules& Session::rules() {
  if (rules_) return *rules_;
  const Overlay overlay = files();
  sources::Resolver resolver(request_.sources, overlay);
  Diagnostics diagnostics;
  rules_ = validation::Rules::from_xml(resolve_address("", path_),
                                       {.default_source = request_.source,
                                        .spec = compiled_->spec,
                                        .needs_prose = false,
                                        .stock = compiled_->stock.get()},
                                       resolver, diagnostics);
  if (!rules_) edit::refuse("the ODD has errors, so there is no schema to try", "see the findings");
  return *rules_;
}

}  // namespace oddsmith::editor
