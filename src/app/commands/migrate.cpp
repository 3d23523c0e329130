#include <fmt/core.h>

#include "analysis/compare/report.hpp"
#include "app/commands/diff.hpp"
#include "app/commands/dtd_input.hpp"
#include "app/commands/usage_error.hpp"
#include "core/base/uri.hpp"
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

void migrate_file(const std::string& file, resolve::Resolver& resolver, migrate::Project& project) {
  resolver.add_sibling_catalog(file);
  sgml::Input input =
      as_usage_error([&] { return sgml::input_for(resolve_uri("", file), resolver); });
  input.needs_instance = !input.document.uri.empty() && !sgml::is_named_as_dtd(file);
  if (input.syntax == dtd::Syntax::xml && input.needs_instance) {
    project.diagnostics.report(DiagnosticError(
        Code::bad_sgml, fmt::format("'{}' is XML already", file), "'oddsmith validate' checks it"));
    return;
  }
  if (input.syntax == dtd::Syntax::xml) {
    project.diagnostics.report(
        DiagnosticError(Code::bad_sgml, fmt::format("'{}' is a DTD for XML already", file)));
    return;
  }
  migrate_input(input, project);
}

/// The same thing at several places of a file is one line.
void add_notes(const std::vector<Message>& notes, std::vector<Section>& sections) {
  std::map<std::pair<std::string, std::string>, std::vector<std::string>> further_lines;
  for (const Message& note : notes) {
    const Place place = to_place(note.at);
    const auto [entry, is_new] = further_lines.try_emplace({note.text, place.file});
    for (Section& section : sections) {
      if (is_new && section.code == note.code) section.lines.push_back({note.text, place});
    }
    if (!contains(entry->second, std::to_string(place.line)))
      entry->second.push_back(std::to_string(place.line));
  }
  for (Section& section : sections) {
    for (ReportLine& line : section.lines) {
      auto& lines = further_lines[{line.text, line.place.file}];
      lines.erase(lines.begin());
      if (!lines.empty())
        line.text += fmt::format(" (also on line{} {})", lines.size() == 1 ? "" : "s",
                                 compare::format_list(lines, false));
    }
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

LegacyResult migrate(const MigrateRequest& request, Host& host) {
  return with_resolver(
      host, {request.sources, request.selection.driver}, false,
      [&](resolve::Resolver& resolver, Diagnostics& diagnostics, LegacyResult& result) {
        migrate::Project project{
            {request.is_dual, request.keeps_entities, request.selection.driver},
            resolver,
            xml::MemoryOutput(request.folder),
            diagnostics};
        p4::TagSetSelection loose = request.selection;
        std::vector<std::string> whole;
        for (const auto& file : request.files) {
          switch (find_role(file, request, resolver)) {
            case FileRole::document_or_dtd: whole.push_back(file); break;
            case FileRole::entity_extensions: loose.entity_file = resolve_uri("", file); break;
            case FileRole::element_extensions: loose.element_file = resolve_uri("", file); break;
          }
        }
        for (const auto& file : whole) migrate_file(file, resolver, project);
        for (std::string* file : {&loose.entity_file, &loose.element_file}) {
          if (project.migrated.contains(*file)) file->clear();
        }
        if (loose.bases.empty()) loose.bases = {"prose"};
        if (!loose.entity_file.empty() || !loose.element_file.empty())
          migrate_input(
              as_usage_error([&] { return input_for(loose, dtd::Syntax::sgml, resolver); }),
              project);
        result.sections = {{Code::edit, "Edits"},
                           {Code::approximation, "Approximations"},
                           {Code::needs_a_person, "For a person to look at"},
                           {Code::checked, "Checked"}};
        add_notes(project.notes.all(), result.sections);
        if (!request.original.empty() && !whole.empty())
          result.sections.insert(result.sections.begin(), edits_to(request, whole.front(), host));
        result.files = project.output.files();
      });
}

}  // namespace oddsmith::commands
