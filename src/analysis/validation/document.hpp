#pragma once

#include "analysis/validation/matcher.hpp"
#include "core/diagnostics/warning_policy.hpp"
#include "schema/schematron/checker.hpp"

namespace oddsmith::validation {

struct Options {
  std::size_t max_errors = 0;  ///< To report; 0 for all.
  bool expands_includes = true;
  schematron::Checker* constraints = nullptr;  ///< With these, the document is kept in memory.
  WarningPolicy warnings;
  bool needs_namespaces = true;
};

struct DocumentReport {
  std::vector<Diagnostic> diagnostics;
  std::size_t errors = 0;  ///< Reported or not.
  bool has_unexpected_root = false;
  std::set<std::string> files;  ///< The document, its entities, and what it includes as a whole.
  std::vector<SourceLocation> unevaluated;  ///< The constraints that could not be evaluated on it.
  bool lacks_dtd = false;
  std::vector<Place> late_models;  ///< Where an xml-model stands after the start of the root.
};

/// Every fault, a file that cannot be read or is not well-formed included, is in the outcome.
/// With no bench, only the constraints are checked; with neither, only that it is well-formed.
DocumentReport validate_document(const std::string& uri, ValidatorState* validator,
                                 xml::ResourceLoader& loader, const Options& options);

}  // namespace oddsmith::validation
