#pragma once

#include <memory>

#include "core/base/path.hpp"
#include "core/diagnostics/diagnostics.hpp"
#include "core/resolve/confined_host.hpp"
#include "oddsmith/manual_options.hpp"

/// This header reads oddsmith.toml, whose format docs/reference/project-file.md gives.
namespace oddsmith::project {

inline constexpr std::string_view file_name = "oddsmith.toml";

/// A string of the file, with the place where it stands.
struct Setting {
  std::string value;
  SourceLocation at;
};

using Settings = std::vector<Setting>;

std::vector<std::string> values_of(const Settings& settings);

/// This is one [[schema]].
struct SchemaEntry {
  Settings files;
  Settings documents;  ///< These two are patterns, which start from the project's folder.
  Settings exclusions;
  Settings formats;
  std::optional<Setting> output;
  ManualOptions manual;
};

/// Its paths lead from the current folder.
struct Project {
  std::shared_ptr<const SourceText> text;
  Path folder;  ///< It is empty for the current one.
  std::string source;
  Settings catalogs;
  bool is_strict = false;
  std::vector<std::string> disabled;
  std::vector<SchemaEntry> schemas;

  SourceLocation start() const { return {text.get()}; }
};

/// Returns the path of the project file in the current folder, or else in the nearest one above.
std::optional<std::string> find_project_file(const Host& host);

/// Returns nothing after errors. What a root forbids the file to name is an error.
std::optional<Project> read_project(const std::string& path, const resolve::ConfinedHost& files,
                                    Diagnostics& diagnostics);

/// Goes by the name, since an ODD may have any extension but those of the other languages.
bool is_odd(const Setting& schema);

/// Reports a local file that is not there, and returns whether all is well.
bool check_exists(const Setting& file, const resolve::ConfinedHost& files,
                  Diagnostics& diagnostics);

}  // namespace oddsmith::project
