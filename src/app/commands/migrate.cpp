#include "app/commands/migrate.hpp"

#include <fmt/core.h>

#include "app/commands/diff.hpp"
#include "app/commands/dtd_input.hpp"
#include "app/commands/usage_error.hpp"
#include "core/base/uri.hpp"
#include "core/xml/encoding.hpp"
#include "core/xml/prolog.hpp"
#include "legacy/migrate/project.hpp"
#include "legacy/sgml/input_detection.hpp"
#include "schema/dtd/lexer.hpp"

namespace oddsmith::commands {
namespace {

/// What a file that is given to migrate is.
enum class FileRole { document_or_dtd, entity_extensions, element_extensions };

FileRole find_role(const std::string& file, const MigrateRequest& request,
                   resolve::Resolver& resolver) {
  const auto is_entities = [](const std::string& each) {
    return ascii_lower(each).ends_with(".ent");
  };
  if (is_entities(file)) return FileRole::entity_extensions;
  if (!ascii_lower(file).ends_with(".dtd")) return FileRole::document_or_dtd;
  const std::string text = as_usage_error([&] { return resolver.load({file}).bytes; });
  const bool leans_on_tei = dtd::has_name(text, "a.global", dtd::Token::Kind::reference) &&
                            !dtd::has_name(text, "a.global");
  if (leans_on_tei || std::any_of(request.files.begin(), request.files.end(), is_entities))
    return FileRole::element_extensions;
  return FileRole::document_or_dtd;
}

void migrate_file(const Document& file, const std::string& encoding, resolve::Resolver& resolver,
                  migrate::Project& project) {
  resolver.add_sibling_catalog(file.path);
  const std::string uri = resolve_uri("", file.path);
  // A folder may hold the entities of documents, and XML.
  if (!file.is_named && !xml::read_prolog(uri, resolver).has_doctype()) return;
  sgml::Input input = as_usage_error([&] { return sgml::input_for(uri, resolver); });
  input.needs_instance = !input.document.uri.empty() && !sgml::is_named_as_dtd(file.path);
  input.encoding = encoding;
  if (input.syntax == dtd::Syntax::sgml) {
    migrate_input(input, project);
  } else if (!file.is_named) {
    project.notes.add(Code::needs_a_person, {}, "a file that is XML already is left out",
                      file.path);
  } else if (input.needs_instance) {
    throw DiagnosticError(Code::bad_sgml, fmt::format("'{}' is XML already", file.path),
                          "'oddsmith validate' checks it, and --to p5 takes TEI on to P5");
  } else {
    throw DiagnosticError(Code::bad_sgml, fmt::format("'{}' is a DTD for XML already", file.path));
  }
}

void require_known_encoding(const std::string& name) try {
  const xml::Transcoder probe(name, {});
} catch (DiagnosticError& error) {
  error.set_hint("give a name such as ISO-8859-2, windows-1251, macintosh or Big5");
  error.set_blame(Blame::environment);
  throw;
}

/// One bad file does not stop the rest.
void migrate_files(const std::vector<Document>& files, const MigrateRequest& request,
                   resolve::Resolver& resolver, migrate::Project& project) {
  for (std::size_t done = 0; done < files.size();) {
    try {
      migrate_file(files[done++], request.encoding, resolver, project);
    } catch (const DiagnosticError& error) {
      project.diagnostics.report(error);
    }
    request.on_progress("migrated", done, files.size());
  }
}

/// A file with no DOCTYPE has been migrated if some document has it as an entity.
void note_files_left_out(const std::vector<Document>& files, resolve::Resolver& resolver,
                         migrate::Project& project) {
  for (const Document& each : files) {
    const std::string uri = resolve_uri("", each.path);
    if (!each.is_named && !project.migrated.contains(uri) && resolver.files().exists(uri) &&
        !xml::read_prolog(uri, resolver).has_doctype())
      project.notes.add(Code::needs_a_person, {},
                        "a file that has no DOCTYPE and is no entity of a document is left out",
                        each.path);
  }
}

Section edits_to(const MigrateRequest& request, const std::string& file, Host& host) {
  Section section{Code::edited, fmt::format("Edits to {}", request.original)};
  const DiffResult difference = diff({.before = {request.original},
                                      .after = {file},
                                      .lists_all = true,
                                      .sources = request.sources},
                                     host);
  if (!difference.verdict)
    throw DiagnosticError(Code::bad_schema,
                          fmt::format("'{}' cannot be compared: {}", request.original,
                                      difference.diagnostics.front().message));
  for (const Change& change : difference.changes) {
    const bool is_lost =
        change.effect == Change::Effect::lost || change.effect == Change::Effect::perhaps_lost;
    section.lines.push_back({(change.effect == Change::Effect::renamed ? ""
                              : is_lost                                ? "no longer allowed: "
                                                                       : "newly allowed: ") +
                                 change.text,
                             change.place});
  }
  if (section.lines.empty()) section.lines.push_back({"none that bears on a document"});

  return section;
}

}  // namespace

std::vector<Document> find_inputs(const MigrateRequest& request, const resolve::Resolver& resolver,
                                  Diagnostics& diagnostics) {
  if (!request.encoding.empty()) require_known_encoding(request.encoding);
  std::vector<Document> files = find_documents(request.files, "", resolver.files(), diagnostics);
  const auto absolute = [&](const std::string& path) {
    return Path(resolver.absolute_uri(path)).normalized().string();
  };
  const std::string results = absolute(request.folder + '/');
  const bool is_below_an_input =
      std::none_of(request.files.begin(), request.files.end(),
                   [&](auto& each) { return absolute(each + '/').starts_with(results); });
  std::erase_if(files, [&](const Document& each) {
    return !each.is_named && is_below_an_input && absolute(each.path).starts_with(results);
  });
  return files;
}

std::vector<Section> report_sections(const migrate::MigrationReport& notes) {
  std::vector<Section> sections{{Code::edit, "Edits"},
                                {Code::added, "In the project's namespace"},
                                {Code::approximation, "Approximations"},
                                {Code::needs_a_person, "For a person to look at"},
                                {Code::checked, "Checked"}};
  for (migrate::MigrationReport::Line& line : notes.lines()) {
    const auto section = std::find_if(sections.begin(), sections.end(),
                                      [&](const Section& each) { return each.code == line.code; });
    section->lines.push_back({std::move(line.text), std::move(line.place)});
  }
  return sections;
}

LegacyResult migrate_to_xml(const MigrateRequest& request, Host& host) {
  return with_resolver(
      host, {request.sources, request.selection.driver}, false,
      [&](resolve::Resolver& resolver, Diagnostics& diagnostics, LegacyResult& result) {
        migrate::Project project{{request.is_dual, request.keeps_entities, request.keeps_going,
                                  request.selection.driver},
                                 resolver,
                                 xml::MemoryOutput(request.folder),
                                 diagnostics};
        p4::TagSetSelection loose = request.selection;
        std::vector<Document> whole;
        for (const Document& each : find_inputs(request, resolver, diagnostics)) {
          const std::string& file = each.path;
          switch (find_role(file, request, resolver)) {
            case FileRole::document_or_dtd: whole.push_back(each); break;
            case FileRole::entity_extensions: loose.entity_file = resolve_uri("", file); break;
            case FileRole::element_extensions: loose.element_file = resolve_uri("", file); break;
          }
        }
        migrate_files(whole, request, resolver, project);
        note_files_left_out(whole, resolver, project);
        for (std::string* file : {&loose.entity_file, &loose.element_file}) {
          if (project.migrated.contains(*file)) file->clear();
        }
        if (loose.bases.empty()) loose.bases = {"prose"};
        if (!loose.entity_file.empty() || !loose.element_file.empty())
          migrate_input(
              as_usage_error([&] { return input_for(loose, dtd::Syntax::sgml, resolver); }),
              project);
        result.sections = report_sections(project.notes);
        if (!request.original.empty() && !whole.empty())
          result.sections.insert(result.sections.begin(),
                                 edits_to(request, whole.front().path, host));
        result.files = project.output.files();
      });
}

}  // namespace oddsmith::commands
