#include <fmt/core.h>

#include "app/commands/diff.hpp"
#include "app/commands/dtd_input.hpp"
#include "app/commands/migrate.hpp"
#include "app/commands/usage_error.hpp"
#include "core/host/overlay_host.hpp"
#include "legacy/p4/extension_files.hpp"

namespace oddsmith::commands {
namespace {

constexpr const char* driver_name = "driver.dtd";

std::string driver_for(const p4::TagSetSelection& selection, dtd::Syntax syntax) {
  return "<!-- A DOCTYPE may name this file, or have all but its last two lines as its subset. "
         "-->\n" +
         p4::declarations_for(selection, syntax) +
         "<!ENTITY % TEI.extensions.ent SYSTEM 'project.ent'>\n"
         "<!ENTITY % TEI.extensions.dtd SYSTEM 'project.dtd'>\n"
         "<!ENTITY % p4 PUBLIC '-//TEI P4//DTD Main Document Type//EN' "
         "'http://www.tei-c.org/Guidelines/DTD/tei2.dtd'>\n%p4;\n";
}

void describe(const p4::ExtensionFiles& files, migrate::MigrationReport& notes) {
  dtd::Names tag_sets = files.selection.bases;
  tag_sets.insert(tag_sets.end(), files.selection.additions.begin(),
                  files.selection.additions.end());
  notes.add(Code::edit, {}, "the tag sets are " + join(tag_sets, ", "));
  if (!files.deleted.empty())
    notes.add(Code::edit, {}, "deleted: " + pluralize(files.deleted.size(), "element"));
  for (const auto& [what, names] :
       {std::pair{"renamed", &files.renamed}, {"new", &files.added}, {"revised", &files.revised}}) {
    if (!names->empty()) notes.add(Code::edit, {}, fmt::format("{}: {}", what, join(*names, ", ")));
  }
}

/// This is what `diff` does, on the files as they will be written.
void prove(const MigrateRequest& request, Host& host, const std::vector<OutputFile>& files,
           migrate::MigrationReport& notes, Diagnostics& diagnostics) {
  OverlayHost overlay(host);
  const auto path_of = [&](const std::string& name) {
    return (Path(request.folder) / name).string();
  };
  DiffRequest comparison{.before = {request.files.front()},
                         .after = {path_of(driver_name)},
                         .source = request.selection.driver,
                         .sources = request.sources};
  for (const OutputFile& each : files) {
    overlay.set_unsaved(path_of(each.name), each.bytes);
    comparison.sources.allowed.push_back(path_of(each.name));
  }
  const DiffResult difference = diff(comparison, overlay);
  if (difference.verdict == Verdict::same) {
    notes.add(Code::checked, {},
              fmt::format("by 'oddsmith diff', {} and {} are the same", request.files.front(),
                          driver_name));
    return;
  }
  for (const Change& each : difference.changes)
    notes.add_at(Code::needs_a_person, each.place, each.text);
  for (const Diagnostic& each : difference.diagnostics)
    notes.add_at(Code::needs_a_person, each.place, each.message);
  diagnostics.add({Code::changed_by_migration,
                   {},
                   "the extension files do not have the effect of the edited DTD",
                   "the report tells where they differ"});
}

}  // namespace

LegacyResult migrate_to_extensions(const MigrateRequest& request, Host& host) {
  return with_resolver(
      host, {request.sources, request.selection.driver}, false,
      [&](resolve::Resolver& resolver, Diagnostics& diagnostics, LegacyResult& result) {
        if (request.files.size() != 1)
          throw DiagnosticError(Code::usage,
                                "--to extensions takes one DTD, or one document that has it", {},
                                Blame::environment);
        xml::Arena arena;
        sgml::Input input = input_of(request.files.front(), {}, dtd::Syntax::xml, resolver);
        input.encoding = request.encoding;
        const sgml::ParseResult edited = sgml::parse(input, resolver, arena);
        if (!p4::report(edited, diagnostics)) return;
        p4::ExtensionFiles files =
            p4::derive_extension_files(edited, request.selection.driver, resolver);
        migrate::MigrationReport notes;
        describe(files, notes);
        result.files = {{"project.ent", std::move(files.entities)},
                        {"project.dtd", std::move(files.elements)},
                        {driver_name, driver_for(files.selection, input.syntax)}};
        prove(request, host, result.files, notes, diagnostics);
        result.sections = report_sections(notes);
      });
}

}  // namespace oddsmith::commands
