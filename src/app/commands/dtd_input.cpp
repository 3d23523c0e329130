#include "app/commands/dtd_input.hpp"

#include <fmt/core.h>

#include "app/commands/usage_error.hpp"
#include "app/commands/warnings.hpp"
#include "core/base/uri.hpp"
#include "legacy/p4/checks.hpp"
#include "legacy/sgml/input_detection.hpp"

namespace oddsmith::commands {

LegacyResult with_resolver(Host& host, const ResolverSettings& settings, bool is_strict,
                           const LegacyWork& work) {
  LegacyResult result;
  Diagnostics diagnostics;
  try {
    auto resolver = make_resolver(host, settings);
    work(resolver, diagnostics, result);
    result.inputs.assign(resolver.paths().begin(), resolver.paths().end());
  } catch (const DiagnosticError& error) {
    diagnostics.report(error);
    result = {};
  }
  result.diagnostics = sorted(diagnostics, is_strict);
  return result;
}

sgml::Input input_of(const std::string& file, const p4::TagSetSelection& selection,
                     dtd::Syntax wanted, resolve::Resolver& resolver) {
  return as_usage_error([&] {
    if (!file.empty() && !selection.is_empty())
      throw DiagnosticError(Code::usage, fmt::format("'{}' makes its own choice of tag sets", file),
                            "give either a file or --base; --source names the TEI's tei2.dtd");
    if (!file.empty()) {
      resolver.add_sibling_catalog(file);
      return sgml::input_for(resolve_uri("", file), resolver);
    }
    if (selection.is_empty())
      throw DiagnosticError(Code::usage, "neither a file nor a base tag set is given",
                            "name a document or a DTD, or say --base prose");
    const auto other = wanted == dtd::Syntax::xml ? dtd::Syntax::sgml : dtd::Syntax::xml;
    xml::Arena arena;
    const auto errors = [&](dtd::Syntax syntax) {
      return sgml::parse(input_for(selection, syntax, resolver), resolver, arena).errors.size();
    };
    const std::size_t as_wanted = errors(wanted);
    return input_for(selection, as_wanted == 0 || as_wanted <= errors(other) ? wanted : other,
                     resolver);
  });
}

std::optional<sgml::ParseResult> read_dtd(const sgml::Input& input, xml::ResourceLoader& loader,
                                          xml::Arena& arena, Diagnostics& diagnostics) {
  sgml::ParseResult parsed = sgml::parse(input, loader, arena);
  if (!parsed.errors.empty() && p4::is_modular(parsed.dtd) &&
      check_errors(p4::P4Customisation(input, parsed, loader, arena), diagnostics))
    return std::nullopt;
  if (!p4::report(parsed, diagnostics)) return std::nullopt;
  parsed.dtd.forget_entities_of(parsed.document);
  return parsed;
}

}  // namespace oddsmith::commands
