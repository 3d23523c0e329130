#include "app/commands/legacy.hpp"

#include <fmt/core.h>

#include "app/commands/dtd_input.hpp"
#include "app/commands/warnings.hpp"
#include "core/base/uri.hpp"
#include "legacy/classic/classic_odd.hpp"
#include "legacy/p4/checks.hpp"
#include "legacy/p4/modifications.hpp"
#include "legacy/sgml/input_detection.hpp"
#include "schema/dtd/convert.hpp"
#include "schema/dtd/print.hpp"

namespace oddsmith::commands {
namespace {

std::vector<Section> sections_of(const p4::Modifications& modifications) {
  std::vector<Section> sections{{Code::deleted, "Deleted"},
                                {Code::renamed, "Renamed"},
                                {Code::class_extended, "Classes extended"},
                                {Code::revised, "Revised"},
                                {Code::added, "New"}};
  for (const auto& each : modifications.all) {
    const std::string effect = each.is_clean() ? fmt::format("clean ({})", name_of(each.effect))
                               : each.effect == Verdict::undecided ? "undecided"
                                                                   : "unclean";
    sections.at(static_cast<std::size_t>(each.kind))
        .lines.push_back({fmt::format("{}: {}{}{}", each.subject, effect,
                                      each.reason.empty() ? "" : "; ", each.reason),
                          to_place(each.at)});
  }
  return sections;
}

void check_classic(const InspectRequest& request, resolve::Resolver& resolver,
                   Diagnostics& diagnostics, LegacyResult& result) {
  xml::Arena arena;
  resolver.add_sibling_catalog(request.odd);
  const auto odd = classic::ClassicOdd::open(resolve_uri("", request.odd),
                                             {.drivers = request.spec, .needs_whole_dtd = false},
                                             resolver, arena, diagnostics);
  if (!odd) return;
  result.conformance = DtdConformance::independent;
  result.summary =
      fmt::format("A classic Odd selects nothing from a source. This one has {}, and {} for {}.",
                  pluralize(odd->tags().crystals.all().size(), "crystal"),
                  pluralize(odd->tags().fragments.all().size(), "fragment"),
                  pluralize(odd->files().size(), "file"));
}

}  // namespace

LegacyResult flatten(const FlattenRequest& request, Host& host) {
  return with_resolver(
      host, {request.sources, request.selection.driver}, false,
      [&](resolve::Resolver& resolver, Diagnostics& diagnostics, LegacyResult& result) {
        xml::Arena arena;
        const sgml::Input input =
            input_of(request.file, request.selection, request.syntax, resolver);
        auto parsed = read_dtd(input, resolver, arena, diagnostics);
        if (!parsed) return;
        dtd::Dtd flat = prune_undeclared(std::move(parsed->dtd), diagnostics);
        flat = request.syntax == dtd::Syntax::xml ? to_xml_dtd(std::move(flat), diagnostics)
                                                  : to_sgml_dtd(std::move(flat), diagnostics);
        result.files.push_back({"", as_text(flat)});
      });
}

bool is_dtd_project(const std::string& file, const SourceOptions& sources, Host& host) {
  try {
    auto resolver = make_resolver(host, {sources});
    const std::string uri = resolve_uri("", file);
    return file.empty() || classic::is_classic(uri, resolver) || sgml::is_dtd_input(uri, resolver);
  } catch (const DiagnosticError&) {
    return false;  // reading it as an ODD will tell the same
  }
}

LegacyResult check_dtd(const InspectRequest& request, const p4::TagSetSelection& selection,
                       Host& host) {
  return with_resolver(
      host, {request.sources, selection.driver}, request.strict,
      [&](resolve::Resolver& resolver, Diagnostics& diagnostics, LegacyResult& result) {
        disable_warnings(request.disabled, diagnostics);
        if (!request.odd.empty() && classic::is_classic(resolve_uri("", request.odd), resolver)) {
          check_classic(request, resolver, diagnostics, result);
          return;
        }
        xml::Arena arena;
        const sgml::Input input = input_of(request.odd, selection, dtd::Syntax::sgml, resolver);
        const sgml::ParseResult parsed = sgml::parse(input, resolver, arena);
        std::optional<p4::P4Customisation> customisation;
        if (p4::is_modular(parsed.dtd))
          customisation.emplace(input, parsed, resolver, arena, selection.driver);
        if (customisation && check_errors(*customisation, diagnostics)) return;
        if (!p4::report(parsed, diagnostics)) return;
        result.conformance = DtdConformance::independent;
        result.summary =
            "The DTD is not built on the TEI's tei2.dtd; 'oddsmith diff' compares it with one that "
            "it was edited from.";
        if (!customisation) return;
        check_warnings(*customisation, diagnostics);
        const p4::Modifications modifications = classify_modifications(*customisation);
        const auto& all = modifications.all;
        const auto unclean = std::count_if(
            all.begin(), all.end(), [](auto& each) { return each.effect == Verdict::overlapping; });
        const bool is_clean =
            std::all_of(all.begin(), all.end(), std::mem_fn(&p4::Modification::is_clean));
        result.conformance = is_clean ? DtdConformance::clean : DtdConformance::undecided;
        if (unclean > 0) result.conformance = DtdConformance::unclean;
        result.summary = fmt::format(
            "{}, {} unclean. Taken together, and apart from names, the verdict against the TEI's "
            "DTD is: {}.",
            pluralize(all.size(), "modification"), unclean, name_of(modifications.together));
        if (!customisation->is_compared_with_published)
          result.summary +=
              " The project's copy of that DTD is taken to be unedited; name the TEI's with "
              "--source to have it compared.";
        result.sections = sections_of(modifications);
      });
}

}  // namespace oddsmith::commands
