#include <fmt/core.h>

#include "app/commands/dtd_input.hpp"
#include "core/base/path.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "legacy/dtd_import/approximations.hpp"
#include "legacy/dtd_import/crystals.hpp"
#include "legacy/dtd_import/odd.hpp"
#include "legacy/dtd_import/roots.hpp"

namespace oddsmith::commands {
namespace {

std::string declared_root(const dtd::Dtd& dtd, const std::string& name) {
  if (const dtd::ElementDecl* element = dtd.find(name)) return element->name;
  StringViews known;
  for (const dtd::ElementDecl& each : dtd.elements) known.push_back(each.name);
  throw DiagnosticError(Code::usage, fmt::format("the DTD declares no element '{}'", name),
                        did_you_mean(name, known), Blame::environment);
}

dtd::Names roots_for(const dtd::Dtd& dtd, const dtd::Names& wanted, Diagnostics& diagnostics) {
  dtd::Names roots;
  for (const auto& name : wanted) roots.push_back(declared_root(dtd, name));
  if (!roots.empty()) return roots;
  if (const dtd::ElementDecl* root = dtd.find(dtd.root)) return {root->name};
  roots = dtd_import::likely_roots(dtd);
  diagnostics.add({Code::guessed_root, dtd.find(roots.front())->at,
                   fmt::format("a DTD does not say what a document starts with; the ODD says {}",
                               quoted_list({roots.begin(), roots.end()}, "or")),
                   "choose with --start"});
  return roots;
}

xml::ElementValue imported(const ImportRequest& request, const sgml::ParseResult& parsed,
                           Diagnostics& diagnostics) {
  const Path source(request.file.empty() ? "tei2.dtd" : request.file);
  const std::string name = source.filename();
  if (parsed.dtd.elements.empty())
    throw DiagnosticError(Code::no_schema, fmt::format("'{}' declares no element", name),
                          "name the file that embeds the others, or a document that uses it");
  dtd_import::report_short_references(parsed, diagnostics);
  const dtd_import::DtdStructure structure = dtd_import::infer_structure(parsed);
  if (request.is_classic)
    return as_classic_odd(structure, source.stem(), sanitize_for_terminal(name));
  dtd_import::report_approximations(parsed.dtd, diagnostics);
  const dtd::Names roots = roots_for(parsed.dtd, request.roots, diagnostics);
  return as_odd(structure, specs_of(structure, dtd_import::ident_for(source.stem()), roots),
                sanitize_for_terminal(name));
}

}  // namespace

LegacyResult import_dtd(const ImportRequest& request, Host& host) {
  return with_resolver(
      host, {request.sources, request.selection.driver}, false,
      [&](resolve::Resolver& resolver, Diagnostics& diagnostics, LegacyResult& result) {
        if (request.is_classic && !request.roots.empty())
          throw DiagnosticError(Code::usage, "a classic Odd has no place for a root",
                                "leave out --start", Blame::environment);
        xml::Arena arena;
        const sgml::Input input =
            input_of(request.file, request.selection, dtd::Syntax::xml, resolver);
        if (const auto parsed = read_dtd(input, resolver, arena, diagnostics))
          result.files.push_back({"", as_xml(imported(request, *parsed, diagnostics))});
      });
}

}  // namespace oddsmith::commands
