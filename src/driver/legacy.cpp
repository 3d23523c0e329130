#include "driver/legacy.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "classic/odd.hpp"
#include "driver/dtd_input.hpp"
#include "driver/warnings.hpp"
#include "dtd/flat.hpp"
#include "legacy/modifications.hpp"
#include "legacy/slips.hpp"
#include "sgml/open.hpp"

namespace oddsmith::driver {
namespace {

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

void check_classic(const InspectRequest& request, sources::Resolver& resolver,
                   Diagnostics& diagnostics, LegacyResult& result) {
  xml::Store store;
  resolver.add_catalog_beside(request.odd);
  const auto odd = classic::Odd::open(resolve_address("", request.odd),
                                      {.drivers = request.spec, .needs_whole_dtd = false}, resolver,
                                      store, diagnostics);
  if (!odd) return;
  result.outcome = "independent";
  result.summary =
      fmt::format("A classic Odd selects nothing from a source. This one has {}, and {} for {}.",
                  counted(odd->tags().crystals.all().size(), "crystal"),
                  counted(odd->tags().fragments.all().size(), "fragment"),
                  counted(odd->files().size(), "file"));
}

}  // namespace

LegacyResult flatten(const FlattenRequest& request) {
  return with_resolver(
      request.sources, false,
      [&](sources::Resolver& resolver, Diagnostics& diagnostics, LegacyResult& result) {
        xml::Store store;
        const sgml::Input input =
            input_of(request.file, request.selection, request.syntax, resolver);
        auto reading = read_dtd(input, resolver, store, diagnostics);
        if (!reading) return;
        dtd::Dtd flat = pruned(std::move(reading->dtd), diagnostics);
        flat = request.syntax == dtd::Syntax::xml ? in_xml(std::move(flat), diagnostics)
                                                  : in_sgml(std::move(flat), diagnostics);
        result.files.push_back({"", as_text(flat)});
      });
}

bool is_dtd_project(const std::string& file, const SourceOptions& sources) {
  try {
    const Disk disk;
    sources::Resolver resolver(sources, disk);
    const std::string address = resolve_address("", file);
    return file.empty() || classic::is_classic(address, resolver) ||
           sgml::stands_for_dtd(address, resolver);
  } catch (const Failure&) {
    return false;  // reading it as an ODD will tell the same
  }
}

LegacyResult check_dtd(const InspectRequest& request, const legacy::Selection& selection) {
  return with_resolver(
      request.sources, request.strict,
      [&](sources::Resolver& resolver, Diagnostics& diagnostics, LegacyResult& result) {
        disable_warnings(request.disabled, diagnostics);
        if (!request.odd.empty() && classic::is_classic(resolve_address("", request.odd), resolver))
          return check_classic(request, resolver, diagnostics, result);
        xml::Store store;
        const sgml::Input input = input_of(request.odd, selection, dtd::Syntax::sgml, resolver);
        const sgml::Reading reading = sgml::parse(input, resolver, store);
        std::optional<legacy::Customisation> customisation;
        if (legacy::is_modular(reading.dtd)) customisation.emplace(input, reading, resolver, store);
        if (customisation && report_fatal_slips(*customisation, diagnostics)) return;
        if (!legacy::report(reading, diagnostics)) return;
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

}  // namespace oddsmith::driver
