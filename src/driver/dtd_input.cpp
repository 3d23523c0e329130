#include "driver/dtd_input.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "driver/callers_word.hpp"
#include "driver/warnings.hpp"
#include "legacy/slips.hpp"
#include "sgml/open.hpp"

namespace oddsmith::driver {
namespace {

bool is_empty(const legacy::Selection& selection) {
  return selection.bases.empty() && selection.additions.empty() && selection.auxiliary.empty() &&
         selection.entity_file.empty() && selection.element_file.empty();
}

}  // namespace

LegacyResult with_resolver(const SourceOptions& options, bool is_strict, const LegacyWork& work) {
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

sgml::Input input_of(const std::string& file, const legacy::Selection& selection,
                     dtd::Syntax wanted, sources::Resolver& resolver) {
  return on_callers_word([&] {
    if (!file.empty() && !is_empty(selection))
      throw Failure("usage", fmt::format("'{}' makes its own choice of tag sets", file),
                    "give either a file or --base; --source names the TEI's tei2.dtd");
    if (!file.empty()) {
      resolver.add_catalog_beside(file);
      resolver.offer_as_p4(selection.driver);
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

std::optional<sgml::Reading> read_dtd(const sgml::Input& input, xml::Loader& loader,
                                      xml::Store& store, Diagnostics& diagnostics) {
  sgml::Reading reading = sgml::parse(input, loader, store);
  if (!reading.errors.empty() && legacy::is_modular(reading.dtd) &&
      report_fatal_slips(legacy::Customisation(input, reading, loader, store), diagnostics))
    return std::nullopt;
  if (!legacy::report(reading, diagnostics)) return std::nullopt;
  reading.dtd.forget_entities_of(reading.document);
  return reading;
}

}  // namespace oddsmith::driver
