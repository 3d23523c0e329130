#pragma once

#include <optional>

#include "base/file_system.hpp"
#include "oddsmith/diagnostic.hpp"
#include "oddsmith/source_options.hpp"

namespace oddsmith::compile {
class Stock;
}

/// `check` and `explain`. Faults come back as diagnostics, not as exceptions.
namespace oddsmith::driver {

struct InspectRequest {
  std::string odd;
  std::string source = "tei:current";  ///< Used where the ODD names none.
  std::string spec;
  std::string language;
  std::vector<std::string> disabled;  ///< Codes of warnings.
  bool strict = false;
  bool lists_all = false;
  SourceOptions sources;
  compile::Stock* stock = nullptr;
};

/// One line of an answer, with the place that it tells of.
struct Remark {
  std::string text;
  Place place;
  unsigned depth = 0;
  std::string hint;
};

struct CheckResult {
  std::string standing;  ///< Empty if the ODD does not compile.
  std::vector<std::string> sources;
  std::vector<Remark> additions;
  std::vector<Remark> renames;
  std::vector<Remark> excesses;
  std::vector<Remark> doubts;
  std::vector<Diagnostic> diagnostics;
};

struct ExplainResult {
  bool is_allowed = false;
  std::vector<Remark> lines;  ///< None if the schema does not compile.
  std::vector<Diagnostic> diagnostics;
};

std::vector<std::string> standing_names();

/// A sentence on the standing.
std::string meaning_of(const CheckResult& result);

CheckResult check(const InspectRequest& request, const FileSystem& files);
ExplainResult explain(const InspectRequest& request, std::string_view query,
                      const FileSystem& files);

}  // namespace oddsmith::driver
