#include "app/commands/check_and_explain.hpp"

#include <fmt/core.h>

#include "analysis/explain/explain.hpp"
#include "analysis/lint/conformance.hpp"
#include "app/commands/load_schema.hpp"
#include "app/commands/make_resolver.hpp"
#include "app/commands/usage_error.hpp"
#include "app/commands/warnings.hpp"
#include "core/base/uri.hpp"
#include "core/resolve/release_urls.hpp"

namespace oddsmith::commands {
namespace {

using validation::LoadedSchema;

compile::Options options_for(const InspectRequest& request) {
  return {.default_source = resolve_uri("", request.source),
          .spec = request.spec,
          .language = request.language,
          .base_schema = compile::BaseSchema::include,
          .source_cache = request.source_cache};
}

/// Calls `use` if the schema compiles.
template <class Use>
std::vector<Diagnostic> with_schema(const InspectRequest& request, const compile::Options& options,
                                    Host& host, const Use& use) {
  Diagnostics diagnostics;
  try {
    disable_warnings(request.disabled, diagnostics);
    auto resolver = make_resolver(host, {request.sources, request.source, {request.odd}});
    const auto loaded = as_usage_error(
        [&] { return load_schema(resolve_uri("", request.odd), options, resolver, diagnostics); });
    if (loaded) use(*loaded, resolver, diagnostics);
  } catch (const DiagnosticError& error) {
    diagnostics.report(error);
  }
  return sorted(diagnostics, request.strict);
}

/// A line of the source is no help in mending an ODD.
ReportLine to_report_line(const compare::Change& change, const lint::LintContext& context) {
  const bool is_own = change.at.text != nullptr && !context.diagnostics.is_external(change.at);
  return {change.text, to_place(is_own ? change.at : context.schema.settings.origin->location()), 0,
          change.hint};
}

void check_schema(const LoadedSchema& loaded, const InspectRequest& request,
                  xml::ResourceLoader& loader, Diagnostics& diagnostics, CheckResult& result) {
  if (loaded.odd() == nullptr)
    throw DiagnosticError(Code::usage, fmt::format("'{}' is a grammar, not an ODD", request.odd),
                          "'oddsmith diff' compares grammars", Blame::environment);
  lint::LintContext context{loaded, loader, diagnostics};
  lint::check_all(context);
  const lint::ConformanceReport assessment = lint::assess_conformance(context, request.lists_all);
  result.conformance = assessment.conformance;
  for (const auto& uri : context.schema.source_names)
    result.sources.push_back(resolve::short_name(uri));
  for (const auto& each : assessment.additions)
    result.additions.push_back(to_report_line(each, context));
  for (const auto& each : assessment.renames)
    result.renames.push_back(to_report_line(each, context));
  for (const auto& each : assessment.violations) {
    auto& lines = each.is_certain ? result.violations : result.possible_violations;
    lines.push_back(to_report_line(each, context));
  }
}

}  // namespace

std::vector<std::string> conformance_names() {
  std::vector<std::string> names;
  for (const auto& entry : lint::conformance_names) names.emplace_back(entry.first);
  // Only a DTD can be "clean".
  names.emplace_back("clean");
  return names;
}

std::string describe_conformance(lint::Conformance conformance,
                                 const std::vector<std::string>& sources) {
  using lint::Conformance;
  const std::string source = join(sources, " and ");
  switch (conformance) {
    case Conformance::independent: return "The schema selects nothing from a source.";
    case Conformance::conformant:
      return fmt::format("The schema allows only documents that are also valid against {}.",
                         source);
    case Conformance::extension:
      return fmt::format(
          "Apart from what it adds in other namespaces, the schema is a restriction of {}.",
          source);
    case Conformance::renamed:
      return fmt::format(
          "With the names of {} put back, the schema is a clean customisation of it.", source);
    case Conformance::unclean:
      return fmt::format(
          "The schema allows documents that {} does not, in that vocabulary's own namespace.",
          source);
    case Conformance::undecided: break;
  }
  return fmt::format("Oddsmith could not decide whether the schema allows only what {} allows.",
                     source);
}

CheckResult check(const InspectRequest& request, Host& host) {
  CheckResult result;
  compile::Options options = options_for(request);
  options.documentation = compile::Documentation::descriptions_only;
  result.diagnostics = with_schema(
      request, options, host,
      [&](const LoadedSchema& loaded, xml::ResourceLoader& loader, Diagnostics& diagnostics) {
        check_schema(loaded, request, loader, diagnostics, result);
      });
  return result;
}

ExplainResult explain(const InspectRequest& request, std::string_view query, Host& host) {
  ExplainResult result;
  compile::Options options = options_for(request);
  options.without_schema_spec = compile::WithoutSchemaSpec::take_specs_with_roots;
  result.diagnostics = with_schema(request, options, host,
                                   [&](const LoadedSchema& loaded, xml::ResourceLoader& /*loader*/,
                                       Diagnostics& /*diagnostics*/) {
                                     const explain::Explanation answer =
                                         explain::explain(loaded, query, request.lists_all);
                                     result.is_allowed = answer.is_allowed;
                                     for (const auto& [depth, text, at] : answer.lines)
                                       result.lines.push_back({text, to_place(at), depth});
                                   });
  std::erase_if(result.diagnostics, [](const Diagnostic& each) { return !is_always_shown(each); });
  return result;
}

}  // namespace oddsmith::commands
