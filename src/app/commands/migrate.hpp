#pragma once

#include <functional>

#include "app/commands/documents.hpp"
#include "app/commands/legacy.hpp"
#include "core/resolve/resolver.hpp"
#include "legacy/migrate/report.hpp"

/// This header has the command `migrate`, with one function for each kind of result. Errors come
/// back as diagnostics, not as exceptions.
namespace oddsmith::commands {

struct MigrateRequest {
  std::vector<std::string> files;  ///< These are files and folders.
  p4::TagSetSelection selection;   ///< This serves extension files that come without a document.
  std::string folder;
  std::string original;  ///< The project's DTD was edited from this flat DTD.
  bool is_dual = false;
  bool keeps_entities = false;
  bool keeps_going = false;
  std::string encoding;
  SourceOptions sources;

  // These are for P5.
  std::string release = "4.11.0";
  std::string project_namespace = "http://www.example.org/ns/project";
  std::string mapping;
  unsigned jobs = 0;

  /// It hears what has been done, and to how many of how many documents.
  std::function<void(std::string_view, std::size_t, std::size_t)> on_progress = [](auto...) {};
};

LegacyResult migrate_to_xml(const MigrateRequest& request, Host& host);
LegacyResult migrate_to_p5(const MigrateRequest& request, Host& host);
/// Writes the two extension files that make of P4 what an edited DTD is.
LegacyResult migrate_to_extensions(const MigrateRequest& request, Host& host);

/// Returns the files of a request, without the results of an earlier run in a folder.
std::vector<Document> find_inputs(const MigrateRequest& request, const resolve::Resolver& resolver,
                                  Diagnostics& diagnostics);

std::vector<Section> report_sections(const migrate::MigrationReport& notes);

}  // namespace oddsmith::commands
