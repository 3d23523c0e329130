#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "oddsmith/diagnostic.hpp"
#include "oddsmith/source_options.hpp"

namespace oddsmith {

struct ValidateRequest {
  std::vector<std::string> documents;  ///< Files and folders.
  std::string schema;                  ///< Empty for what each document names.
  std::string source = "tei:current";  ///< Used where an ODD names none.
  std::string spec;                    ///< The ident of the schemaSpec; empty for the first.
  unsigned jobs = 0;                   ///< 0 for one on each core.
  std::size_t max_errors = 1000;       ///< To report for each document; 0 for all.
  bool xinclude = true;
  bool schematron = true;
  SourceOptions sources;
  std::string phase;                  ///< Of Schematron; empty for the default.
  bool strict = false;                ///< Warnings count as errors.
  std::vector<std::string> disabled;  ///< Codes of warnings to drop.
  bool svrl = false;                  ///< Each result also has the findings of Schematron as SVRL.
};

struct DocumentResult {
  std::string path;
  std::vector<Diagnostic> diagnostics;
  std::size_t errors = 0;  ///< Reported or not. The document is valid if there are none.
  std::string svrl = {};   ///< A document of XML, if the request asks for it.
};

/// What a run could not check. Dropping the warnings that tell of it does not change these counts.
struct Unchecked {
  std::size_t constraints = 0;
  std::size_t xml_models = 0;
  std::size_t dtds = 0;
};

struct ValidateListener {
  /// What is not about any one document: faults of the request, and all about schemas.
  std::function<void(const Diagnostic&)> on_diagnostic;
  /// For each document in turn, with its number from 1 and the number of them all, which
  /// falls by the files of a folder that turn out to be parts of documents.
  std::function<void(const DocumentResult&, std::size_t number, std::size_t count)> on_document;

  /// Once, after the last document.
  std::function<void(const Unchecked&)> on_end = nullptr;
};

/// Returns whether all is valid. Faults go to the listener, which is called on this thread only.
bool validate(const ValidateRequest& request, const ValidateListener& listener);

}  // namespace oddsmith
