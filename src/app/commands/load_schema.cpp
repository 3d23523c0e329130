#include "app/commands/load_schema.hpp"

#include <fmt/core.h>

#include "legacy/classic/classic_odd.hpp"
#include "legacy/sgml/input_detection.hpp"

namespace oddsmith::commands {
namespace {

constexpr StringTable<std::string_view, 2> other_languages{
    {{".xsd", "a W3C schema"}, {".sch", "Schematron"}}};

void refuse_other_languages(const std::string& uri) {
  for (const auto& [extension, language] : other_languages) {
    if (!ascii_lower(uri).ends_with(extension)) continue;
    throw DiagnosticError(
        Code::bad_schema,
        fmt::format("'{}' is {}, which this command does not take", uri, language),
        "give the ODD, a DTD, or RELAX NG", Blame::environment);
  }
}

}  // namespace

std::unique_ptr<validation::LoadedSchema> load_schema(const std::string& uri,
                                                      const compile::Options& options,
                                                      xml::ResourceLoader& loader,
                                                      Diagnostics& diagnostics) {
  using validation::LoadedSchema;
  refuse_other_languages(uri);
  if (classic::is_classic(uri, loader)) {
    return LoadedSchema::from_dtd([&](xml::Arena& arena) -> std::optional<dtd::Dtd> {
      const auto odd =
          classic::ClassicOdd::open(uri, {.drivers = options.spec}, loader, arena, diagnostics);
      if (!odd) return std::nullopt;
      odd->require_elements();
      return odd->dtd();
    });
  }
  if (sgml::is_dtd_input(uri, loader)) {
    return LoadedSchema::from_dtd([&](xml::Arena& arena) -> std::optional<dtd::Dtd> {
      sgml::ParseResult parsed = sgml::parse(sgml::input_for(uri, loader), loader, arena);
      if (!sgml::report(parsed, diagnostics)) return std::nullopt;
      return std::move(parsed.dtd);
    });
  }
  return LoadedSchema::from_xml(uri, options, loader, diagnostics);
}

}  // namespace oddsmith::commands
