#pragma once

#include "app/cli/command.hpp"
#include "app/cli/stale_files.hpp"
#include "core/base/path.hpp"
#include "core/resolve/confined_host.hpp"
#include "oddsmith/build.hpp"

/// This header writes the results of a command into a folder, and decides what becomes of a file
/// that is in the way.
namespace oddsmith::cli {

/// A folder that results are put into, with no harm to what is there. A file that Oddsmith did not
/// write is copied aside before it is replaced; the methods that write return the paths of those
/// copies. Each method may throw DiagnosticError.
class OutputFolder {
 public:
  OutputFolder(Path folder, const Context& context);

  /// A file may get another name, to keep off one that a person wrote. The result keeps the names
  /// of its files, but may lose their bytes.
  [[nodiscard]] std::vector<std::string> write_build(BuildResult& result) const;

  /// Refuses to replace one of the `inputs`. Those in `own` are replaced with no copy.
  [[nodiscard]] std::vector<std::string> write(const std::vector<OutputFile>& files,
                                               const std::vector<std::string>& inputs,
                                               const std::vector<std::string>& own,
                                               const StaleFiles& stale = {}) const;

  /// Returns those of the names under which the folder has an earlier output.
  std::vector<std::string> own_among(const std::vector<OutputFile>& files) const;

  /// Returns nothing unless the folder has an ordinary file of that name.
  std::optional<std::string> earlier(const std::string& name) const;

 private:
  void remove_stale(const std::string& name, const std::vector<OutputFile>& files) const;
  bool is_protected(const OutputFile& file, const std::vector<std::string>& inputs) const;
  void require_inside_root(const std::string& name) const;
  std::string path_of(const std::string& name) const;

  Path folder_;
  Host& host_;
  resolve::ConfinedHost confined_;
};

/// Writes the one result of a command to a file, or to standard output if none is named.
void write_result(std::string bytes, const std::string& output,
                  const std::vector<std::string>& inputs, const Context& context);

void report_backups(const std::vector<std::string>& paths, const Console& console);

}  // namespace oddsmith::cli
