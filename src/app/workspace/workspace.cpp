#include "app/workspace/workspace.hpp"

#include "analysis/ide/repair.hpp"
#include "app/project/project.hpp"
#include "app/workspace/odd_vocabulary.hpp"
#include "core/base/uri.hpp"
#include "core/host/overlay_host.hpp"
#include "core/xml/encoding.hpp"
#include "core/xml/unsaved_text.hpp"

namespace oddsmith::workspace {
namespace {

constexpr std::size_t most_decoded_bytes = std::size_t{32} << 20U;
/// A part of a larger corpus than this is judged by itself, or each keystroke would take seconds.
constexpr std::uint64_t largest_whole = std::uint64_t{64} << 20U;

ValidateRequest with_roots(ValidateRequest call, const std::vector<std::string>& folders) {
  call.sources.roots.insert(call.sources.roots.end(), folders.begin(), folders.end());
  return call;
}

bool has_schema_spec(const ide::TextDocument& file) {
  if (file.text().find("schemaSpec") == std::string_view::npos) return false;
  const ide::SyntaxTree tree(file.text());
  return std::any_of(tree.elements().begin(), tree.elements().end(), [&](const auto& each) {
    return tree.local_name(each) == "schemaSpec" && tree.name_of(each).ns == ns::tei;
  });
}

std::string repaired(const ide::TextDocument& file) {
  const ide::SyntaxTree tree(file.text(), [](std::string_view parent, std::string_view /*child*/) {
    // These are most often empty, so one with no end tag is taken to lack its '/'.
    return !parent.ends_with("Ref") && parent != "memberOf";
  });
  const std::string text = ide::Repair(tree, ide::Repair::Unit::document).repaired_text();
  return std::string(xml::without_bom(text));
}

}  // namespace

std::string project_file_for(const std::string& path, const Host& host) {
  for (Path folder = Path(path).parent();; folder = folder.parent()) {
    const Path file = folder / project::file_name;
    if (host.status(file.string()).is_regular()) return file.string();
    if (folder.parent() == folder) return "";
  }
}

Workspace::Workspace(const Folders& folders, ValidateRequest call, OpenFiles& files)
    : call_(with_roots(std::move(call), folders.paths)),
      files_(files),
      graph_(folders, confined_, *this) {}

IncludeGraph& Workspace::graph() {
  if (!std::exchange(has_graph_, true)) graph_.refresh();
  return graph_;
}

ProjectState& Workspace::project_at(const std::string& file) {
  if (!projects_.contains(file))
    projects_[file] = std::make_unique<ProjectState>(call_, file, files_);
  return *projects_[file];
}

ProjectState& Workspace::project_of(const std::string& path) {
  return project_at(project_file_for(path, confined_));
}

bool Workspace::may_read(const std::string& path) {
  const std::string& cache = call_.sources.cache_folder;
  if (confined_.allows(path)) return true;
  if (!cache.empty() && path.starts_with(files_.canonical_path(cache) + '/')) return true;
  return std::any_of(projects_.begin(), projects_.end(), [&](const auto& each) {
    return each.second->resolver().files().allows(path);
  });
}

std::string Workspace::find_file(const std::string& uri) try {
  std::string mapped = uri;
  for (const auto& [file, project] : projects_) {
    if (mapped == uri && !scheme_of(uri).empty()) mapped = project->resolver().locate({uri});
  }
  if (!scheme_of(mapped).empty()) {
    const resolve::RemoteFiles remote(call_.sources, files_);
    mapped = remote.path_of_copy(resolve::cache_key(mapped)).value_or("");
  }
  for (const std::string& spelling :
       mapped.empty() ? std::vector<std::string>() : path_variants(mapped)) {
    std::string path = files_.canonical_path(spelling);
    if (may_read(path) && files_.status(path).is_regular()) return path;
  }
  return "";
} catch (const DiagnosticError&) {
  return "";
}

std::shared_ptr<const ide::TextDocument> Workspace::read(const std::string& path) try {
  if (auto open = files_.find(path)) return open;
  if (const auto found = decoded_.find(path); found != decoded_.end()) return found->second;
  if (!may_read(path) || !files_.status(path).is_regular()) return nullptr;
  SourceText text{path, path, files_.read(path)};
  xml::decode(text);
  if (decoded_bytes_ > most_decoded_bytes) end_request();
  decoded_bytes_ += text.bytes.size();
  return decoded_[path] = std::make_shared<const ide::TextDocument>(path, std::move(text.bytes));
} catch (const DiagnosticError&) {
  return nullptr;
}

std::vector<std::string> Workspace::family_of(const std::string& path) {
  return graph().family_of(path);
}

bool Workspace::is_odd(const std::string& path) {
  if (ascii_lower(path).ends_with(".odd")) return true;
  const auto [entry, is_new] = is_odd_.try_emplace(path);
  if (const auto file = is_new ? read(path) : nullptr)
    entry->second = project_of(path).assigned_schemas(path).empty() && has_schema_spec(*file);
  return entry->second;
}

std::string Workspace::whole_of(const std::string& path) {
  const std::vector<std::string> ancestry = graph().ancestry_of(path);
  if (ancestry.size() == 1 || graph().size_of_family(path) > largest_whole) return path;
  const auto whole = std::find_if(ancestry.rbegin(), ancestry.rend(), [&](const std::string& each) {
    return is_odd(each) || !project_of(each).schemas_of(each).empty() ||
           project_of(each).has_dtd(each);
  });
  return whole == ancestry.rend() ? path : *whole;
}

validation::ValidatorState& Workspace::odd_vocabulary() {
  if (!vocabulary_) vocabulary_ = load_odd_vocabulary();
  if (!vocabulary_validator_)
    vocabulary_validator_ = std::make_unique<validation::ValidatorState>(*vocabulary_);
  return *vocabulary_validator_;
}

std::shared_ptr<const patch::OddSnapshot> Workspace::compile_repaired(const std::string& path,
                                                                      const std::string& whole) {
  const auto part = read(path);
  const auto outermost = read(whole);
  if (!part || !outermost) return nullptr;
  OverlayHost host(files_, {{path, xml::as_utf8_file(repaired(*part))}});
  return project_of(whole).compile_odd(whole, repaired(*outermost), host);
}

std::function<const patch::OddSnapshot*()> Workspace::odd_compiler(const std::string& path,
                                                                   const std::string& whole) {
  using Snapshot = std::optional<std::shared_ptr<const patch::OddSnapshot>>;
  return [this, path, whole, snapshot = std::make_shared<Snapshot>()] {
    if (!*snapshot) *snapshot = compile_repaired(path, whole);
    return snapshot->value().get();
  };
}

ide::SchemaContext Workspace::context_for(const std::string& path, const std::string& whole) {
  ide::SchemaContext context;
  if (is_odd(whole)) {
    context = {.validator = &odd_vocabulary(), .compile_as_odd = odd_compiler(path, whole)};
  } else {
    context.validator = project_of(whole).grammar_of(whole).first;
  }
  const IncludeGraph::Includer* includer = path == whole ? nullptr : graph().includer_of(path);
  const auto file = includer == nullptr ? nullptr : read(includer->path);
  if (!file) return context;

  const ide::Document outer(file, context_for(includer->path, whole));
  for (const Include& each : includes_in(outer, *this)) {
    if (each.path != path) continue;
    const ide::ElementSyntax* parent = outer.tree().parent_at(each.offset);
    if (outer.walker() != nullptr) context.start = outer.walker()->state_at(parent, each.offset);
    if (each.kind == Include::Kind::entity)
      context.outer_namespace = outer.tree().namespace_of("", parent).value_or("");
    break;
  }
  return context;
}

std::unique_ptr<ide::Document> Workspace::open(const std::string& path) {
  const auto file = read(path);
  return file ? std::make_unique<ide::Document>(file, context_for(path, whole_of(path))) : nullptr;
}

bool Workspace::drop_if(const std::function<bool(const Dependencies&)>& is_outdated) {
  for (const auto& [file, project] : projects_) project->drop_schemas_if(is_outdated);
  const std::size_t dropped = std::erase_if(
      projects_, [&](const auto& each) { return is_outdated(each.second->dependencies()); });
  if (dropped > 0) is_odd_.clear();
  return dropped > 0;
}

void Workspace::drop_schemas() {
  for (const auto& [file, project] : projects_)
    project->drop_schemas_if([](const Dependencies& /*any*/) { return true; });
}

void Workspace::drop_derivatives() {
  vocabulary_validator_.reset();
  for (const auto& [file, project] : projects_) project->drop_derivatives();
}

bool Workspace::reclassify(const std::string& path) {
  is_odd_.erase(path);
  return graph().update(path);
}

void Workspace::end_request() {
  decoded_.clear();
  decoded_bytes_ = 0;
}

}  // namespace oddsmith::workspace
