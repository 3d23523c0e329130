#pragma once

#include "core/xml/memory_output.hpp"
#include "legacy/migrate/report.hpp"
#include "legacy/sgml/parser.hpp"

/// This header migrates the documents and DTD files of a project from SGML to XML.
namespace oddsmith::migrate {

struct Options {
  bool is_dual = false;
  bool keeps_entities = false;
  bool keeps_going = false;
  std::string p4_driver;  ///< This is for a project whose own tei2.dtd knows no XML.
};

/// This is what all the documents of a run share.
struct Project {
  Options options;
  xml::ResourceLoader& loader;
  xml::MemoryOutput output;
  Diagnostics& diagnostics;
  xml::Arena arena;
  MigrationReport notes;
  std::set<std::string>
      migrated;  ///< These are the URIs of the files of declarations and entities.
};

/// Migrates a document with all that it needs, or a DTD alone if `input` needs no instance, and
/// checks the result. A failed check is an error.
void migrate_input(const sgml::Input& input, Project& project);

}  // namespace oddsmith::migrate
