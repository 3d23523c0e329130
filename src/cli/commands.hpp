#pragma once

#include "cli/console.hpp"
#include "driver/legacy.hpp"
#include "oddsmith/build.hpp"
#include "oddsmith/diff.hpp"
#include "oddsmith/validate.hpp"

/// One function for each command. Each may throw Failure.
namespace oddsmith::cli {

struct BuildCommand {
  BuildRequest request;
  std::string folder = ".";
  bool watches = false;
};

struct FlattenCommand {
  driver::FlattenRequest request;
  std::string output;
};

struct ImportCommand {
  driver::ImportRequest request;
  std::string output;
};

struct CheckCommand {
  driver::InspectRequest request;
  legacy::Selection selection;
  std::vector<std::string> expected;
};

struct ExplainCommand {
  driver::InspectRequest request;
  std::string query;
};

struct DiffCommand {
  DiffRequest request;
  std::string witness_folder;
  std::vector<std::string> expected;
};

struct EditCommand {
  driver::InspectRequest request;
  int port = 0;
  bool opens_browser = true;
};

struct InitCommand {
  std::string name = "my-project";
  std::string preset;
  std::string source;
};

Status run_build(const BuildCommand& command, const Console& console);

Status run_validate(const ValidateRequest& request, const Console& console);

Status run_check(const CheckCommand& command, const Console& console);
Status run_check_dtd(const CheckCommand& command, const Console& console);
Status run_flatten(const FlattenCommand& command, const Console& console);
Status run_import(const ImportCommand& command, const Console& console);
Status run_migrate(const driver::MigrateRequest& request, const Console& console);
Status run_explain(const ExplainCommand& command, const Console& console);
Status run_diff(const DiffCommand& command, const Console& console);
Status run_edit(const EditCommand& command, const Console& console);
Status run_init(const InitCommand& command, const SourceOptions& options, const Console& console);

Status list_sources(const SourceOptions& options, const Console& console);
Status add_source(const std::string& name, const std::string& path, const SourceOptions& options,
                  const Console& console);
Status fetch_source(const std::string& name, const SourceOptions& options, const Console& console);
Status remove_source(const std::string& name, const SourceOptions& options, const Console& console);

}  // namespace oddsmith::cli
