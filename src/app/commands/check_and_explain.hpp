#pragma once

#include <optional>

#include "analysis/lint/conformance.hpp"
#include "core/host/host.hpp"
#include "oddsmith/diagnostic.hpp"
#include "oddsmith/source_options.hpp"

/// `check` and `explain`. Faults come back as diagnostics, not as exceptions.
namespace oddsmith::commands {

struct InspectRequest {
  std::string odd;
  std::string source = "tei:current";  ///< Used where the ODD names none.
  std::string spec;
  std::string language;
  std::vector<std::string> disabled;  ///< Codes of warnings.
  bool strict = false;
  bool lists_all = false;
  SourceOptions sources;
  compile::SourceCache* source_cache = nullptr;
};

/// One line of an answer, with the place that it tells of.
struct ReportLine {
  std::string text;
  Place place;
  unsigned depth = 0;
  std::string hint;
};

struct CheckResult {
  std::optional<lint::Conformance> conformance;  ///< There is none if the ODD does not compile.
  std::vector<std::string> sources;
  std::vector<ReportLine> additions;
  std::vector<ReportLine> renames;
  std::vector<ReportLine> violations;
  std::vector<ReportLine> possible_violations;
  std::vector<Diagnostic> diagnostics;
};

struct ExplainResult {
  bool is_allowed = false;
  std::vector<ReportLine> lines;  ///< None if the schema does not compile.
  std::vector<Diagnostic> diagnostics;
};

std::vector<std::string> conformance_names();

/// A sentence on the standing.
std::string describe_conformance(lint::Conformance conformance,
                                 const std::vector<std::string>& sources);

CheckResult check(const InspectRequest& request, Host& host);
ExplainResult explain(const InspectRequest& request, std::string_view query, Host& host);

}  // namespace oddsmith::commands
