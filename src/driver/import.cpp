#include <fmt/core.h>

#include <filesystem>

#include "base/suggestions.hpp"
#include "driver/dtd_input.hpp"
#include "recover/approximations.hpp"
#include "recover/crystals.hpp"
#include "recover/odd.hpp"
#include "recover/roots.hpp"

namespace oddsmith::driver {
namespace {

std::string declared_root(const dtd::Dtd& dtd, const std::string& name) {
  if (const dtd::ElementDecl* element = dtd.find(name)) return element->name;
  StringViews known;
  for (const dtd::ElementDecl& each : dtd.elements) known.push_back(each.name);
  throw DiagnosticError("usage", fmt::format("the DTD declares no element '{}'", name),
                        did_you_mean(name, known), Blame::environment);
}

dtd::Names roots_for(const dtd::Dtd& dtd, const dtd::Names& wanted, Diagnostics& diagnostics) {
  dtd::Names roots;
  for (const auto& name : wanted) roots.push_back(declared_root(dtd, name));
  if (!roots.empty()) return roots;
  if (const dtd::ElementDecl* root = dtd.find(dtd.root)) return {root->name};
  roots = recover::likely_roots(dtd);
  diagnostics.note({"guessed-root", dtd.find(roots.front())->at,
                    fmt::format("a DTD does not say what a document starts with; the ODD says {}",
                                quoted_list({roots.begin(), roots.end()}, "or")),
                    "choose with --start"});
  return roots;
}

xml::ElementValue imported(const ImportRequest& request, const sgml::ParseResult& parsed,
                           Diagnostics& diagnostics) {
  const std::filesystem::path source(request.file.empty() ? "tei2.dtd" : request.file);
  const std::string name = source.filename().string();
  if (parsed.dtd.elements.empty())
    throw DiagnosticError("no-schema", fmt::format("'{}' declares no element", name),
                          "name the file that embeds the others, or a document that uses it");
  recover::report_short_references(parsed, diagnostics);
  const recover::DtdStructure structure = recover::infer_structure(parsed);
  if (request.is_classic)
    return as_classic_odd(structure, source.stem().string(), sanitize_for_terminal(name));
  recover::report_approximations(parsed.dtd, diagnostics);
  const dtd::Names roots = roots_for(parsed.dtd, request.roots, diagnostics);
  return as_odd(structure, specs_of(structure, recover::ident_for(source.stem().string()), roots),
                sanitize_for_terminal(name));
}

}  // namespace

LegacyResult import_dtd(const ImportRequest& request) {
  return with_resolver(
      request.sources, false,
      [&](sources::Resolver& resolver, Diagnostics& diagnostics, LegacyResult& result) {
        if (request.is_classic && !request.roots.empty())
          throw DiagnosticError("usage", "a classic Odd has no place for a root",
                                "leave out --start", Blame::environment);
        xml::Arena arena;
        const sgml::Input input =
            input_of(request.file, request.selection, dtd::Syntax::xml, resolver);
        if (const auto parsed = read_dtd(input, resolver, arena, diagnostics))
          result.files.push_back({"", as_xml(imported(request, *parsed, diagnostics))});
      });
}

}  // namespace oddsmith::driver
