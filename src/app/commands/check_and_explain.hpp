#pragma once

#include <optional>

#include "analysis/lint/conformance.hpp"
#include "core/host/host.hpp"
#include "oddsmith/diagnostic.hpp"
#include "oddsmith/source_options.hpp"

/// This header has the commands `check` and `explain` for ODDs of P5. Errors come back as
/// diagnostics, not as exceptions.
namespace oddsmith::commands {

struct InspectRequest {
  std::string odd;
  std::string source = "tei:current";  ///< This applies where the ODD names none.
  std::string spec;
  std::string language;
  std::vector<std::string> disabled;  ///< These are codes of warnings.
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
  std::vector<ReportLine> lines;  ///< There are none if the schema does not compile.
  std::vector<Diagnostic> diagnostics;
};

std::vector<std::string> conformance_names();

/// Returns a sentence that says what the conformance means.
std::string describe_conformance(lint::Conformance conformance,
                                 const std::vector<std::string>& sources);

CheckResult check(const InspectRequest& request, Host& host);
ExplainResult explain(const InspectRequest& request, std::string_view query, Host& host);

}  // namespace oddsmith::commands
