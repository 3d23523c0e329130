#include "driver/load_schema.hpp"

#include <fmt/core.h>

#include "classic/odd.hpp"
#include "sgml/open.hpp"

namespace oddsmith::driver {
namespace {

constexpr Keywords<std::string_view, 3> other_languages{
    {{".rnc", "the compact syntax of RELAX NG"}, {".xsd", "a W3C schema"}, {".sch", "Schematron"}}};

void refuse_other_languages(const std::string& address) {
  for (const auto& [extension, language] : other_languages) {
    if (!ascii_lower(address).ends_with(extension)) continue;
    throw Failure("bad-schema",
                  fmt::format("'{}' is {}, which this command does not take", address, language),
                  "give the ODD, a DTD, or RELAX NG in its XML syntax", Blame::environment);
  }
}

}  // namespace

std::unique_ptr<validation::Rules> load_schema(const std::string& address,
                                               const compile::Options& options, xml::Loader& loader,
                                               Diagnostics& diagnostics) {
  using validation::Rules;
  refuse_other_languages(address);
  if (classic::is_classic(address, loader)) {
    return Rules::from_dtd([&](xml::Store& store) -> std::optional<dtd::Dtd> {
      const auto odd =
          classic::Odd::open(address, {.drivers = options.spec}, loader, store, diagnostics);
      if (!odd) return std::nullopt;
      odd->require_elements();
      return odd->dtd();
    });
  }
  if (sgml::stands_for_dtd(address, loader)) {
    return Rules::from_dtd([&](xml::Store& store) -> std::optional<dtd::Dtd> {
      sgml::Reading reading = sgml::parse(sgml::input_for(address, loader), loader, store);
      if (!sgml::report(reading, diagnostics)) return std::nullopt;
      return std::move(reading.dtd);
    });
  }
  return Rules::from_xml(address, options, loader, diagnostics);
}

}  // namespace oddsmith::driver
