#pragma once

#include <string>
#include <vector>

#include "oddsmith/diagnostic.hpp"
#include "oddsmith/manual_options.hpp"
#include "oddsmith/output_file.hpp"
#include "oddsmith/source_options.hpp"

namespace oddsmith {

struct BuildRequest {
  std::string odd;                          ///< A path or a URL.
  std::vector<std::string> formats{"rng"};  ///< Names as for --to.
  std::string stem;                         ///< Of the file names; empty for the schema's ident.
  std::string source = "tei:current";       ///< Used where the ODD names none.
  std::string spec;                         ///< The ident of the schemaSpec; empty for the first.
  std::string language;                     ///< Of descriptions; empty for the ODD's docLang.
  bool strict = false;                      ///< Warnings count as errors.
  SourceOptions sources;
  std::vector<std::string> disabled;  ///< Codes of warnings to drop.
  ManualOptions manual;
};

struct BuildResult {
  std::vector<OutputFile> files;  ///< None if there was an error.
  std::vector<Diagnostic> diagnostics;
  std::vector<std::string> inputs;  ///< The local files that were read or looked for.

  bool succeeded() const { return !files.empty(); }
};

/// Compiles an ODD to files in memory. Faults come back as diagnostics, not as exceptions.
BuildResult build(const BuildRequest& request);

}  // namespace oddsmith
