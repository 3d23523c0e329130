#pragma once

#include "analysis/validation/matcher.hpp"
#include "core/diagnostics/warning_policy.hpp"
#include "schema/schematron/checker.hpp"

/// This header validates one document against a grammar and its constraints, in one reading.
namespace oddsmith::validation {

struct Options {
  std::size_t max_errors = 0;  ///< So many errors are reported; 0 means all.
  bool expands_includes = true;
  schematron::Checker* constraints = nullptr;  ///< With these, the document is kept in memory.
  WarningPolicy warnings;
  bool needs_namespaces = true;
  pointers::PointerChecker* pointers = nullptr;  ///< It needs a grammar.
  /// Without a pool, what the constraints read is kept for this document only.
  xpath::DocumentPool* pool = nullptr;
  xml::ResourceLoader* downloader =
      nullptr;  ///< It fetches the addresses that constraints spell out.
  schematron::SvrlReport* svrl = nullptr;
  /// So many elements at the start only lead down to a fragment, and may lack other children.
  std::size_t skeleton_depth = 0;
};

struct DocumentReport {
  std::vector<Diagnostic> diagnostics;
  std::size_t errors = 0;  ///< It counts those that are not reported too.
  bool has_unexpected_root = false;
  /// These are the document, its entities, and what it includes as a whole.
  std::set<std::string> files;
  /// These are the constraints that could not be evaluated on it.
  std::vector<SourceLocation> unevaluated;
  bool lacks_dtd = false;
  /// At these places, an xml-model stands after the start of the root.
  std::vector<Place> late_models;
  pointers::Unfollowed unfollowed;
  std::string fatal_error;  ///< If this is not empty, it has ended the check before its time.
};

/// Every error is in the report, even that the file cannot be read or is not well-formed. With no
/// validator, only the constraints are checked. With neither, the document need only be
/// well-formed.
DocumentReport validate_document(const std::string& uri, ValidatorState* validator,
                                 xml::ResourceLoader& loader, const Options& options);

}  // namespace oddsmith::validation
