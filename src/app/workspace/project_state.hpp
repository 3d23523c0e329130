#pragma once

#include "analysis/validation/matcher.hpp"
#include "analysis/validation/xml_model.hpp"
#include "app/commands/check_and_explain.hpp"
#include "app/commands/make_resolver.hpp"
#include "app/commands/schema_cache.hpp"
#include "app/workspace/dependencies.hpp"
#include "odd/patch/snapshot.hpp"

/// This header keeps the settings of one project, and its schemas, from one keystroke to the next.
namespace oddsmith::workspace {

/// The documents that belong to no project share one of these too.
class ProjectState {
 public:
  /// `file` is the path of an oddsmith.toml, or is empty. Throws DiagnosticError if the settings
  /// of the call are faulty.
  ProjectState(ValidateRequest call, const std::string& file, OpenFiles& files);

  const ValidateRequest& request() const { return request_; }
  const std::vector<Diagnostic>& faults() const { return faults_; }
  /// It serves documents, so it downloads nothing.
  const resolve::Resolver& resolver() const { return resolver_; }
  /// These are what its settings and its list of documents come from.
  const Dependencies& dependencies() const { return dependencies_; }

  /// Returns the schemas that the project file gives to a document.
  std::vector<std::string> assigned_schemas(const std::string& path) const;
  /// Returns those, or else the ones that its xml-model instructions name.
  std::vector<validation::SchemaAssociation> schemas_of(const std::string& path);
  bool has_dtd(const std::string& path);

  /// Returns the cache in which the schemas of a document are loaded. A schema that only the
  /// document names causes no download, unless the user has allowed that.
  commands::SchemaCache& cache_for(const std::string& path);
  /// Returns the grammar of a document with the URI of its schema. It is null if there is none.
  /// While a schema has errors, its last sound form serves.
  std::pair<validation::ValidatorState*, std::string> grammar_of(const std::string& path);
  /// Adds all that the loaded schemas were made from.
  void add_schema_dependencies(Dependencies& dependencies) const;

  /// Returns the addresses that allow_downloads() would have downloaded.
  std::vector<std::string> refused_downloads(const std::string& path);
  void allow_downloads(const std::string& path);

  commands::InspectRequest request_for_odd(const std::string& path);
  /// `text` stands for the file at `path`, and `host` gives all others.
  std::shared_ptr<const patch::OddSnapshot> compile_odd(const std::string& path, std::string text,
                                                        Host& host);

  /// Drops the schemas that are out of date. No Document may be alive.
  void drop_schemas_if(const std::function<bool(const Dependencies&)>& is_outdated);
  /// Drops the states that the grammars have gathered, which grow with all that is typed.
  void drop_derivatives();

 private:
  struct Sources;
  struct Schemas;

  ValidateRequest read_settings(ValidateRequest call, const std::string& file);
  ValidateRequest trusting_schemas_of(const std::string& path);
  const std::shared_ptr<Sources>& sources();
  Schemas& schemas();
  const validation::LoadedSchema* load_dtd_of(const std::string& path);

  OpenFiles& files_;
  Dependencies dependencies_{files_};
  std::vector<Diagnostic> faults_;
  std::map<std::string, std::vector<std::string>> assigned_;
  ValidateRequest request_;
  resolve::Resolver resolver_;
  std::set<std::string> may_download_;
  std::shared_ptr<Sources> sources_;
  std::shared_ptr<Schemas> schemas_;
  /// Each key is the URI of a schema, which lives in that set.
  std::map<std::string, std::pair<std::shared_ptr<Schemas>, const validation::LoadedSchema*>>
      last_sound_;
};

}  // namespace oddsmith::workspace
