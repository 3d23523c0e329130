#pragma once

#include "app/commands/check_and_explain.hpp"
#include "legacy/p4/customisation.hpp"
#include "oddsmith/output_file.hpp"

/// This header has the commands `flatten`, `import`, and `check` for a DTD. Errors come
/// back as diagnostics, not as exceptions.
namespace oddsmith::commands {

struct FlattenRequest {
  std::string file;  ///< This is a document or a DTD. Without one, `selection` says what to take.
  p4::TagSetSelection selection;
  dtd::Syntax syntax = dtd::Syntax::xml;
  SourceOptions sources;
};

struct ImportRequest {
  std::string file;  ///< This is as in FlattenRequest.
  p4::TagSetSelection selection;
  bool is_classic = false;
  std::vector<std::string> roots;  ///< Without any, the DOCTYPE's root is taken, or a guess.
  SourceOptions sources;
};

/// Lines under a heading.
struct Section {
  Code code;
  std::string heading;
  std::vector<ReportLine> lines;
};

/// How a DTD stands to that of TEI P4.
enum class DtdConformance { independent, clean, unclean, undecided };

inline constexpr StringTable<DtdConformance, 4> dtd_conformance_names{{
    {"independent", DtdConformance::independent},
    {"clean", DtdConformance::clean},
    {"unclean", DtdConformance::unclean},
    {"undecided", DtdConformance::undecided},
}};

struct LegacyResult {
  std::optional<DtdConformance>
      conformance;  ///< Only check_dtd() gives one, and only for a DTD with no errors.
  std::string summary;
  std::vector<Section> sections;
  std::vector<OutputFile> files;
  std::vector<std::string> inputs;
  std::vector<Diagnostic> diagnostics;
};

/// flatten() and import_dtd() each give one file, which has no name.
LegacyResult flatten(const FlattenRequest& request, Host& host);
LegacyResult import_dtd(const ImportRequest& request, Host& host);

/// Returns whether a file is for check_dtd(), and no ODD of P5.
bool is_dtd_project(const std::string& file, const SourceOptions& sources, Host& host);
LegacyResult check_dtd(const InspectRequest& request, const p4::TagSetSelection& selection,
                       Host& host);

}  // namespace oddsmith::commands
