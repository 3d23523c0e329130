#include "driver/legacy.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "compare/phrases.hpp"
#include "driver/callers_word.hpp"
#include "driver/warnings.hpp"
#include "dtd/flat.hpp"
#include "legacy/modifications.hpp"
#include "legacy/slips.hpp"
#include "migrate/project.hpp"
#include "sgml/open.hpp"
#include "sources/resolver.hpp"

namespace oddsmith::driver {
namespace {

/// Runs `work` with a resolver, and collects what it has to say.
template <class Work>
LegacyResult with_resolver(const SourceOptions& options, bool is_strict, const Work& work) {
  LegacyResult result;
  Diagnostics diagnostics;
  const Disk disk;
  try {
    auto resolver = on_callers_word([&] { return sources::Resolver(options, disk); });
    work(resolver, diagnostics, result);
    result.inputs.assign(resolver.paths().begin(), resolver.paths().end());
  } catch (const Failure& failure) {
    diagnostics.report(failure);
    result = {};
  }
  result.diagnostics = sorted(diagnostics, is_strict);
  return result;
}

bool is_empty(const legacy::Selection& selection) {
  return selection.bases.empty() && selection.additions.empty() && selection.auxiliary.empty() &&
         selection.entity_file.empty() && selection.element_file.empty();
}

/// Extension files do not say what their syntax is, so the other is tried if the wanted one fails.
sgml::Input input_of(const std::string& file, const legacy::Selection& selection,
                     dtd::Syntax wanted, sources::Resolver& resolver) {
  return on_callers_word([&] {
    if (!file.empty() && !is_empty(selection))
      throw Failure("usage", fmt::format("'{}' makes its own choice of tag sets", file),
                    "give either a file or --base; --source names the TEI's tei2.dtd");
    if (!file.empty()) {
      resolver.add_catalog_beside(file);
      return sgml::input_for(resolve_address("", file), resolver);
    }
    if (is_empty(selection))
      throw Failure("usage", "neither a file nor a base tag set is given",
                    "name a document or a DTD, or say --base prose");
    const auto other = wanted == dtd::Syntax::xml ? dtd::Syntax::sgml : dtd::Syntax::xml;
    xml::Store store;
    const auto errors = [&](dtd::Syntax syntax) {
      return sgml::parse(input_for(selection, syntax, resolver), resolver, store).errors.size();
    };
    const std::size_t as_wanted = errors(wanted);
    return input_for(selection, as_wanted == 0 || as_wanted <= errors(other) ? wanted : other,
                     resolver);
  });
}

/// Returns whether the DTD could be read.
bool report_faults(const sgml::Reading& reading, const legacy::Customisation* customisation,
                   Diagnostics& diagnostics) {
  return !(customisation != nullptr && report_fatal_slips(*customisation, diagnostics)) &&
         legacy::report(reading, diagnostics);
}

std::vector<Section> sections_of(const legacy::Modifications& modifications) {
  std::vector<Section> sections{{"deleted", "Deleted"},
                                {"renamed", "Renamed"},
                                {"class-extended", "Classes extended"},
                                {"revised", "Revised"},
                                {"new", "New"}};
  for (const auto& each : modifications.all) {
    const std::string effect = each.is_clean() ? fmt::format("clean ({})", name_of(each.effect))
                               : each.effect == Verdict::undecided ? "undecided"
                                                                   : "unclean";
    sections.at(static_cast<std::size_t>(each.kind))
        .remarks.push_back({fmt::format("{}: {}{}{}", each.subject, effect,
                                        each.reason.empty() ? "" : "; ", each.reason),
                            locate(each.at)});
  }
  return sections;
}

std::string_view extension_role(const std::string& file, const MigrateRequest& request,
                                sources::Resolver& resolver) {
  const auto is_entities = [](const std::string& each) {
    return ascii_lower(each).ends_with(".ent");
  };
  if (is_entities(file)) return "ent";
  if (!ascii_lower(file).ends_with(".dtd")) return {};
  const std::string text = on_callers_word([&] { return resolver.load({file}).bytes; });
  const bool leans_on_tei =
      text.find("%a.global") != std::string::npos && text.find("% a.global") == std::string::npos;
  return leans_on_tei || std::any_of(request.files.begin(), request.files.end(), is_entities)
             ? "dtd"
             : "";
}

void migrate_file(const std::string& file, sources::Resolver& resolver, migrate::Project& project) {
  resolver.add_catalog_beside(file);
  sgml::Input input =
      on_callers_word([&] { return sgml::input_for(resolve_address("", file), resolver); });
  input.needs_instance = !input.document.address.empty() && !sgml::is_named_as_dtd(file);
  if (input.syntax == dtd::Syntax::xml && input.needs_instance)
    return project.diagnostics.report(Failure("bad-sgml", fmt::format("'{}' is XML already", file),
                                              "'oddsmith validate' checks it"));
  if (input.syntax == dtd::Syntax::xml)
    return project.diagnostics.report(
        Failure("bad-sgml", fmt::format("'{}' is a DTD for XML already", file)));
  migrate_input(input, project);
}

/// The same thing at several places of a file is one line.
void add_notes(const std::vector<migrate::Note>& notes, std::vector<Section>& sections) {
  std::map<std::pair<std::string, std::string>, std::vector<std::string>> further_lines;
  for (const auto& [kind, text, at] : notes) {
    const Place place = locate(at);
    const auto [entry, is_new] = further_lines.try_emplace({text, place.file});
    if (is_new) sections.at(static_cast<std::size_t>(kind)).remarks.push_back({text, place});
    if (!contains(entry->second, std::to_string(place.line)))
      entry->second.push_back(std::to_string(place.line));
  }
  for (Section& section : sections) {
    for (Remark& remark : section.remarks) {
      auto& lines = further_lines[{remark.text, remark.place.file}];
      lines.erase(lines.begin());
      if (!lines.empty())
        remark.text += fmt::format(" (also on line{} {})", lines.size() == 1 ? "" : "s",
                                   compare::in_a_row(lines, false));
    }
  }
}

Section edits_to(const MigrateRequest& request, const std::string& file) {
  Section section{"edited", fmt::format("Edits to {}", request.original)};
  const DiffResult difference = diff({.before = {request.original},
                                      .after = {file},
                                      .lists_all = true,
                                      .sources = request.sources});
  if (!difference.verdict)
    throw Failure("bad-schema", fmt::format("'{}' cannot be compared: {}", request.original,
                                            difference.diagnostics.front().message));
  for (const Change& change : difference.changes) {
    const bool is_lost =
        change.effect == Change::Effect::lost || change.effect == Change::Effect::perhaps_lost;
    section.remarks.push_back({(change.effect == Change::Effect::renamed ? ""
                                : is_lost                                ? "no longer allowed: "
                                                                         : "newly allowed: ") +
                                   change.text,
                               change.place});
  }
  if (section.remarks.empty()) section.remarks.push_back({"none that bears on a document"});

  return section;
}

}  // namespace

LegacyResult flatten(const FlattenRequest& request) {
  return with_resolver(
      request.sources, false,
      [&](sources::Resolver& resolver, Diagnostics& diagnostics, LegacyResult& result) {
        xml::Store store;
        const sgml::Input input =
            input_of(request.file, request.selection, request.syntax, resolver);
        sgml::Reading reading = sgml::parse(input, resolver, store);
        std::optional<legacy::Customisation> customisation;
        if (!reading.errors.empty() && legacy::is_modular(reading.dtd))
          customisation.emplace(input, reading, resolver, store);
        if (!report_faults(reading, customisation ? &*customisation : nullptr, diagnostics)) return;
        reading.dtd.forget_entities_of(reading.document);
        dtd::Dtd flat = pruned(std::move(reading.dtd), diagnostics);
        flat = request.syntax == dtd::Syntax::xml ? in_xml(std::move(flat), diagnostics)
                                                  : in_sgml(std::move(flat), diagnostics);
        result.files.push_back({"", as_text(flat)});
      });
}

bool is_dtd_project(const std::string& file, const SourceOptions& sources) {
  try {
    const Disk disk;
    sources::Resolver resolver(sources, disk);
    return file.empty() || sgml::stands_for_dtd(resolve_address("", file), resolver);
  } catch (const Failure&) {
    return false;  // reading it as an ODD will tell the same
  }
}

LegacyResult check_dtd(const InspectRequest& request, const legacy::Selection& selection) {
  return with_resolver(
      request.sources, request.strict,
      [&](sources::Resolver& resolver, Diagnostics& diagnostics, LegacyResult& result) {
        disable_warnings(request.disabled, diagnostics);
        xml::Store store;
        const sgml::Input input = input_of(request.odd, selection, dtd::Syntax::sgml, resolver);
        const sgml::Reading reading = sgml::parse(input, resolver, store);
        std::optional<legacy::Customisation> customisation;
        if (legacy::is_modular(reading.dtd)) customisation.emplace(input, reading, resolver, store);
        if (!report_faults(reading, customisation ? &*customisation : nullptr, diagnostics)) return;
        result.outcome = "independent";
        result.summary =
            "The DTD is not built on the TEI's tei2.dtd; 'oddsmith diff' compares it with one that "
            "it was edited from.";
        if (!customisation) return;
        report_silent_slips(*customisation, diagnostics);
        const legacy::Modifications modifications = modifications_of(*customisation);
        const auto& all = modifications.all;
        const auto unclean = std::count_if(
            all.begin(), all.end(), [](auto& each) { return each.effect == Verdict::overlapping; });
        result.outcome =
            unclean > 0 ? "unclean"
            : std::all_of(all.begin(), all.end(), std::mem_fn(&legacy::Modification::is_clean))
                ? "clean"
                : "undecided";
        result.summary = fmt::format(
            "{}, {} unclean. All together, and but for names, the verdict against the TEI's DTD "
            "is: {}.",
            counted(all.size(), "modification"), unclean, name_of(modifications.together));
        result.sections = sections_of(modifications);
      });
}

LegacyResult migrate(const MigrateRequest& request) {
  return with_resolver(
      request.sources, false,
      [&](sources::Resolver& resolver, Diagnostics& diagnostics, LegacyResult& result) {
        migrate::Project project{
            {request.is_dual, request.keeps_entities, request.selection.driver},
            resolver,
            xml::Shelf(request.folder),
            diagnostics};
        legacy::Selection loose = request.selection;
        std::vector<std::string> whole;
        for (const auto& file : request.files) {
          const std::string_view role = extension_role(file, request, resolver);
          role.empty() ? whole.push_back(file)
                       : void((role == "ent" ? loose.entity_file : loose.element_file) =
                                  resolve_address("", file));
        }
        for (const auto& file : whole) migrate_file(file, resolver, project);
        for (std::string* file : {&loose.entity_file, &loose.element_file}) {
          if (project.migrated.contains(*file)) file->clear();
        }
        if (loose.bases.empty()) loose.bases = {"prose"};
        if (!loose.entity_file.empty() || !loose.element_file.empty())
          migrate_input(
              on_callers_word([&] { return input_for(loose, dtd::Syntax::sgml, resolver); }),
              project);
        result.sections = {{"edit", "Edits"},
                           {"approximation", "Approximations"},
                           {"needs-a-person", "For a person to look at"},
                           {"checked", "Checked"}};
        add_notes(project.notes.all(), result.sections);
        if (!request.original.empty() && !whole.empty())
          result.sections.insert(result.sections.begin(), edits_to(request, whole.front()));
        result.files = project.shelf.files();
      });
}

}  // namespace oddsmith::driver
