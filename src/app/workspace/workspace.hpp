#pragma once

#include "app/workspace/include_graph.hpp"
#include "app/workspace/project_state.hpp"

/// This header gives the editor services the files in some folders, each with its schema.
namespace oddsmith::workspace {

/// The folders are its roots, as with --root: nothing in them can have a file outside read.
class Workspace : public ide::DocumentStore {
 public:
  /// The folders must be canonical paths. `call` has the settings of the command line.
  Workspace(const Folders& folders, ValidateRequest call, OpenFiles& files);

  std::string find_file(const std::string& uri) override;
  std::shared_ptr<const ide::TextDocument> read(const std::string& path) override;
  std::unique_ptr<ide::Document> open(const std::string& path) override;
  std::vector<std::string> family_of(const std::string& path) override;
  Listing documents() override { return graph().documents(); }

  OpenFiles& files() { return files_; }
  IncludeGraph& graph();
  /// Returns the state of the nearest project in the file's folder or above it.
  ProjectState& project_of(const std::string& path);
  bool is_odd(const std::string& path);
  /// Returns the outermost document with a schema that includes a file, or else that file.
  std::string whole_of(const std::string& path);

  /// None of the following may be called while a Document is alive.

  /// Drops the projects and the schemas that are out of date. Returns whether a project was.
  bool drop_if(const std::function<bool(const Dependencies&)>& is_outdated);
  /// Drops all schemas, and keeps what the user has allowed.
  void drop_schemas();
  void drop_derivatives();
  /// Reads the includes of a file again, and what kind it is. Returns whether an include changed.
  bool reclassify(const std::string& path);
  /// Forgets the texts of the files that are not open.
  void end_request();

 private:
  ProjectState& project_at(const std::string& file);
  ide::SchemaContext context_for(const std::string& path, const std::string& whole);
  std::function<const patch::OddSnapshot*()> odd_compiler(const std::string& path,
                                                          const std::string& whole);
  std::shared_ptr<const patch::OddSnapshot> compile_repaired(const std::string& path,
                                                             const std::string& whole);
  validation::ValidatorState& odd_vocabulary();
  bool may_read(const std::string& path);

  ValidateRequest call_;
  OpenFiles& files_;
  resolve::ConfinedHost confined_{files_, call_.sources.roots};
  std::map<std::string, std::unique_ptr<ProjectState>> projects_;
  IncludeGraph graph_;
  bool has_graph_ = false;
  std::map<std::string, bool> is_odd_;
  std::map<std::string, std::shared_ptr<const ide::TextDocument>> decoded_;
  std::size_t decoded_bytes_ = 0;
  std::unique_ptr<validation::LoadedSchema> vocabulary_;
  std::unique_ptr<validation::ValidatorState> vocabulary_validator_;
};

/// Returns the path of the nearest oddsmith.toml in the file's folder or above it, or "".
std::string project_file_for(const std::string& path, const Host& host);

}  // namespace oddsmith::workspace
