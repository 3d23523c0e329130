#pragma once

#include "app/commands/check_and_explain.hpp"
#include "legacy/p4/customisation.hpp"
#include "oddsmith/output_file.hpp"

/// `flatten`, `import`, `migrate`, and `check` for a DTD. Faults come back as diagnostics, not as
/// exceptions.
namespace oddsmith::commands {

struct FlattenRequest {
  std::string file;  ///< A document or a DTD; empty if `selection` says what to take.
  p4::TagSetSelection selection;
  dtd::Syntax syntax = dtd::Syntax::xml;
  SourceOptions sources;
};

struct ImportRequest {
  std::string file;  ///< As for flatten.
  p4::TagSetSelection selection;
  bool is_classic = false;
  std::vector<std::string> roots;  ///< Empty for the DOCTYPE's, or else a guess.
  SourceOptions sources;
};

struct MigrateRequest {
  std::vector<std::string> files;
  p4::TagSetSelection selection;  ///< For extension files that come without a document.
  std::string folder;
  std::string original;  ///< The flat DTD that the project's was edited from.
  bool is_dual = false;
  bool keeps_entities = false;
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
      conformance;  ///< Only check_dtd() gives one, if the input is sound.
  std::string summary;
  std::vector<Section> sections;
  std::vector<OutputFile> files;
  std::vector<std::string> inputs;
  std::vector<Diagnostic> diagnostics;
};

/// The one file of these two has no name.
LegacyResult flatten(const FlattenRequest& request, Host& host);
LegacyResult import_dtd(const ImportRequest& request, Host& host);

LegacyResult migrate(const MigrateRequest& request, Host& host);

/// Whether a file is for check_dtd(), and no ODD of P5.
bool is_dtd_project(const std::string& file, const SourceOptions& sources, Host& host);
LegacyResult check_dtd(const InspectRequest& request, const p4::TagSetSelection& selection,
                       Host& host);

}  // namespace oddsmith::commands
