#include "app/workspace/project_state.hpp"

#include "app/commands/load_schema.hpp"
#include "app/project/project_documents.hpp"
#include "app/project/project_settings.hpp"
#include "core/base/uri.hpp"
#include "core/host/overlay_host.hpp"
#include "core/xml/unsaved_text.hpp"

namespace oddsmith::workspace {

using commands::Downloads;

namespace {

resolve::Resolver resolver_for(const ValidateRequest& request, Host& host, Downloads downloads) {
  return commands::make_resolver(host, {request.sources, request.source, {}, downloads});
}

/// It tells what would be downloaded, and downloads nothing.
class DownloadProbe : public ForwardingHost {
 public:
  using ForwardingHost::ForwardingHost;

  std::string fetch(const std::string& url, const FetchProgress& /*progress*/) override {
    if (!contains(urls, url)) urls.push_back(url);
    throw DiagnosticError(Code::download, "it was not asked for");
  }

  std::vector<std::string> urls;
};

}  // namespace

/// A source takes most of the time of a compilation, and so it outlives a change to the ODD.
struct ProjectState::Sources {
  Sources(const ValidateRequest& request, OpenFiles& files)
      : dependencies(files),
        resolver(resolver_for(request, dependencies, Downloads::forbidden)),
        cache(resolver, resolve_uri("", request.source)) {}

  Dependencies dependencies;
  resolve::Resolver resolver;
  compile::SourceCache cache;
};

struct ProjectState::Schemas {
  struct Dtd {
    std::string prolog;
    std::unique_ptr<validation::LoadedSchema> loaded;
  };

  Schemas(const ValidateRequest& request, std::shared_ptr<Sources> kept, OpenFiles& files)
      : sources(std::move(kept)),
        dependencies(files),
        with_downloads(request, resolver_for(request, dependencies, Downloads::allowed),
                       &sources->cache),
        without_downloads(request, resolver_for(request, dependencies, Downloads::forbidden),
                          &sources->cache) {}

  validation::ValidatorState* validator_for(const validation::LoadedSchema& loaded) {
    return &validators.try_emplace(&loaded, loaded).first->second;
  }

  std::shared_ptr<Sources> sources;
  Dependencies dependencies;
  commands::SchemaCache with_downloads;
  commands::SchemaCache without_downloads;
  std::map<std::string, Dtd> dtds;  ///< Each key is the path of a document.
  std::map<const validation::LoadedSchema*, validation::ValidatorState> validators;
};

ProjectState::ProjectState(ValidateRequest call, const std::string& file, OpenFiles& files)
    : files_(files),
      request_(project::with_default_source(read_settings(std::move(call), file))),
      resolver_(resolver_for(request_, files_, Downloads::forbidden)) {
  for (const std::string& catalog : request_.sources.catalogs) dependencies_.open(catalog);
}

ValidateRequest ProjectState::read_settings(ValidateRequest call, const std::string& file) {
  if (file.empty()) return call;
  const resolve::ConfinedHost files(dependencies_, call.sources.roots);
  Diagnostics diagnostics;
  if (const auto project = project::read_project(file, files, diagnostics)) {
    call = project::with_settings(std::move(call), *project);
    for (commands::Document& each : project::documents_of(*project, files, diagnostics))
      assigned_[files_.canonical_path(each.path)] = std::move(each.schemas);
    for (const project::SchemaEntry& entry : project->schemas) {
      for (const project::Setting& each : entry.files)
        project::check_exists(each, files, diagnostics);
    }
  }
  faults_ = diagnostics.sorted();
  return call;
}

std::vector<std::string> ProjectState::assigned_schemas(const std::string& path) const {
  const auto found = assigned_.find(path);
  return found == assigned_.end() ? std::vector<std::string>() : found->second;
}

std::vector<validation::SchemaAssociation> ProjectState::schemas_of(const std::string& path) try {
  std::vector<validation::SchemaAssociation> schemas;
  for (const std::string& each : assigned_schemas(path)) schemas.push_back({resolve_uri("", each)});
  if (!schemas.empty()) return schemas;
  return validation::read_xml_models(xml::read_prolog(path, resolver_), true).usable;
} catch (const DiagnosticError&) {
  return {};
}

bool ProjectState::has_dtd(const std::string& path) try {
  const xml::Prolog prolog = xml::read_prolog(path, resolver_);
  return prolog.doctype &&
         (prolog.doctype->names_dtd || prolog.text.bytes.find("<!ELEMENT") != std::string::npos);
} catch (const DiagnosticError&) {
  return false;
}

const std::shared_ptr<ProjectState::Sources>& ProjectState::sources() {
  if (!sources_ || sources_->cache.has_errors())
    sources_ = std::make_shared<Sources>(request_, files_);
  return sources_;
}

ProjectState::Schemas& ProjectState::schemas() {
  if (!schemas_) schemas_ = std::make_shared<Schemas>(request_, sources(), files_);
  return *schemas_;
}

commands::SchemaCache& ProjectState::cache_for(const std::string& path) {
  return assigned_.contains(path) || may_download_.contains(path) ? schemas().with_downloads
                                                                  : schemas().without_downloads;
}

/// The DTD is read again when the prolog changes, but not when the rest of the document does.
const validation::LoadedSchema* ProjectState::load_dtd_of(const std::string& path) {
  const xml::Prolog prolog = xml::read_prolog(path, resolver_);
  const std::string declarations =
      prolog.text.bytes.substr(0, prolog.root ? prolog.root->offset : std::string::npos);
  Schemas::Dtd& dtd = schemas().dtds[path];
  if (dtd.prolog == declarations) return dtd.loaded.get();
  schemas().validators.erase(dtd.loaded.get());
  dtd = {declarations};
  OverlayHost host(schemas().dependencies, {{path, xml::as_utf8_file(declarations)}});
  auto resolver = commands::make_resolver(
      host, {request_.sources, request_.source, {path}, Downloads::forbidden});
  Diagnostics ignored;
  try {
    dtd.loaded = commands::load_schema(path, {}, resolver, ignored);
  } catch (const DiagnosticError&) {
    // The check of the document tells what is wrong with its DTD.
  }
  return dtd.loaded.get();
}

std::pair<validation::ValidatorState*, std::string> ProjectState::grammar_of(
    const std::string& path) {
  for (const validation::SchemaAssociation& each : schemas_of(path)) {
    if (!each.wants_grammar) continue;
    const commands::SchemaCacheEntry& schema = cache_for(path).get(each.uri, each.phase);
    if (schema.loaded) last_sound_[each.uri] = {schemas_, schema.loaded.get()};
    if (!last_sound_.contains(each.uri)) continue;
    const auto& [set, loaded] = last_sound_.at(each.uri);
    return {set->validator_for(*loaded), each.uri};
  }
  const validation::LoadedSchema* dtd = has_dtd(path) ? load_dtd_of(path) : nullptr;
  return {dtd == nullptr ? nullptr : schemas().validator_for(*dtd), ""};
}

void ProjectState::add_schema_dependencies(Dependencies& dependencies) const {
  if (sources_) dependencies.add(sources_->dependencies);
  if (!schemas_) return;
  dependencies.add(schemas_->dependencies);
  dependencies.add(schemas_->sources->dependencies);
}

ValidateRequest ProjectState::trusting_schemas_of(const std::string& path) {
  ValidateRequest request = request_;
  for (const validation::SchemaAssociation& each : schemas_of(path)) {
    if (is_remote(each.uri)) request.sources.allowed.push_back(each.uri);
  }
  return request;
}

std::vector<std::string> ProjectState::refused_downloads(const std::string& path) {
  const ValidateRequest request = trusting_schemas_of(path);
  DownloadProbe probe(files_);
  commands::SchemaCache cache(request, resolver_for(request, probe, Downloads::allowed));
  for (const validation::SchemaAssociation& each : schemas_of(path))
    cache.get(each.uri, each.phase);
  return probe.urls;
}

void ProjectState::allow_downloads(const std::string& path) {
  request_ = trusting_schemas_of(path);
  may_download_.insert(path);
  schemas_.reset();
}

commands::InspectRequest ProjectState::request_for_odd(const std::string& path) {
  return {.odd = path,
          .source = request_.source,
          .spec = request_.spec,
          .disabled = request_.disabled,
          .strict = request_.strict,
          .sources = request_.sources,
          .source_cache = &sources()->cache};
}

std::shared_ptr<const patch::OddSnapshot> ProjectState::compile_odd(const std::string& path,
                                                                    std::string text, Host& host) {
  OverlayHost overlay(host, {{path, xml::as_utf8_file(text)}});
  auto resolver = resolver_for(request_, overlay, Downloads::forbidden);
  const std::shared_ptr<compile::SourceCache> cache(sources(), &sources()->cache);
  const auto compile = [&](std::size_t index) {
    return std::make_shared<const patch::OddSnapshot>(patch::OddTexts{text}, path, resolver, index,
                                                      resolve_uri("", request_.source), cache);
  };
  auto first = compile(0);
  if (request_.spec.empty() || first->document == nullptr) return first;
  const auto all = compile::find_schema_specs(*first->document);
  for (std::size_t index = 1; index < all.size(); ++index) {
    if (all[index]->trimmed_attribute("ident") == request_.spec) return compile(index);
  }
  return first;
}

void ProjectState::drop_schemas_if(const std::function<bool(const Dependencies&)>& is_outdated) {
  if (schemas_ &&
      (is_outdated(schemas_->dependencies) || is_outdated(schemas_->sources->dependencies)))
    schemas_.reset();
  if (sources_ && is_outdated(sources_->dependencies)) sources_.reset();
}

void ProjectState::drop_derivatives() {
  if (schemas_) schemas_->validators.clear();
  for (const auto& [uri, sound] : last_sound_) sound.first->validators.clear();
}

}  // namespace oddsmith::workspace
