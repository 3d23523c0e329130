#include "driver/inspect.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "driver/callers_word.hpp"
#include "driver/load_schema.hpp"
#include "driver/warnings.hpp"
#include "explain/explain.hpp"
#include "lint/standing.hpp"
#include "sources/names.hpp"
#include "sources/resolver.hpp"

namespace oddsmith::driver {
namespace {

using validation::Rules;

/// Calls `use` if the schema compiles.
template <class Use>
std::vector<Diagnostic> with_rules(const InspectRequest& request, const FileSystem& files,
                                   bool is_for_explain, const Use& use) {
  Diagnostics diagnostics;
  try {
    disable_warnings(request.disabled, diagnostics);
    auto resolver = on_callers_word([&] { return sources::Resolver(request.sources, files); });
    const auto rules = on_callers_word([&] {
      sources::expand_name(request.source);
      resolver.add_catalog_beside(request.odd);
      resolver.offer_as_p4(request.source);
      return load_schema(resolve_address("", request.odd),
                         {.default_source = resolve_address("", request.source),
                          .spec = request.spec,
                          .language = request.language,
                          .needs_prose = is_for_explain,
                          .needs_schema_spec = !is_for_explain,
                          .needs_whole_source = true,
                          .needs_roots = true,
                          .stock = request.stock},
                         resolver, diagnostics);
    });
    if (rules) use(*rules, resolver, diagnostics);
  } catch (const Failure& failure) {
    diagnostics.report(failure);
  }
  return sorted(diagnostics, request.strict);
}

/// A line of the source is no help in mending an ODD.
Remark as_remark(const compare::Change& change, const lint::Subject& subject) {
  const bool is_own = change.at.text != nullptr && !subject.diagnostics.is_muted(change.at);
  return {change.text, locate(is_own ? change.at : subject.schema.settings.origin->position()), 0,
          change.remedy};
}

void check_rules(const Rules& rules, const InspectRequest& request, xml::Loader& loader,
                 Diagnostics& diagnostics, CheckResult& result) {
  if (rules.odd() == nullptr)
    throw Failure("usage", fmt::format("'{}' is a grammar, not an ODD", request.odd),
                  "'oddsmith diff' compares grammars", Blame::environment);
  lint::Subject subject{rules, loader, diagnostics};
  lint::check_all(subject);
  const lint::Assessment assessment = lint::assess(subject, request.lists_all);
  result.standing = keyword_of(lint::standings, assessment.standing);
  for (const auto& address : subject.schema.source_names)
    result.sources.push_back(sources::short_name(address));
  for (const auto& each : assessment.additions)
    result.additions.push_back(as_remark(each, subject));
  for (const auto& each : assessment.renames) result.renames.push_back(as_remark(each, subject));
  for (const auto& each : assessment.excesses)
    (each.is_certain ? result.excesses : result.doubts).push_back(as_remark(each, subject));
}

}  // namespace

std::vector<std::string> standing_names() {
  std::vector<std::string> names;
  for (const auto& entry : lint::standings) names.emplace_back(entry.first);
  names.emplace_back("clean");  // of a DTD
  return names;
}

std::string meaning_of(const CheckResult& result) {
  const std::string source = join(result.sources, " and ");
  if (result.standing == "independent") return "The schema selects nothing from a source.";
  if (result.standing == "conformant")
    return fmt::format("Every document is valid against the whole of {}.", source);
  if (result.standing == "extension")
    return fmt::format(
        "Apart from what it adds in other namespaces, the schema is a restriction of {}.", source);
  if (result.standing == "renamed")
    return fmt::format("With the names of {} put back, the schema is a clean customisation of it.",
                       source);
  if (result.standing == "unclean")
    return fmt::format(
        "The schema allows documents that {} does not, in that vocabulary's own namespace.",
        source);
  return fmt::format("It could not be settled whether every document is valid against {}.", source);
}

CheckResult check(const InspectRequest& request, const FileSystem& files) {
  CheckResult result;
  result.diagnostics =
      with_rules(request, files, false,
                 [&](const Rules& rules, xml::Loader& loader, Diagnostics& diagnostics) {
                   check_rules(rules, request, loader, diagnostics, result);
                 });
  return result;
}

ExplainResult explain(const InspectRequest& request, std::string_view query,
                      const FileSystem& files) {
  ExplainResult result;
  result.diagnostics = with_rules(
      request, files, true,
      [&](const Rules& rules, xml::Loader& /*loader*/, Diagnostics& /*diagnostics*/) {
        const explain::Explanation answer = explain::explain(rules, query, request.lists_all);
        result.is_allowed = answer.is_allowed;
        for (const auto& [depth, text, at] : answer.lines)
          result.lines.push_back({text, locate(at), depth});
      });
  std::erase_if(result.diagnostics,
                [](const Diagnostic& each) { return !concerns_every_command(each); });
  return result;
}

}  // namespace oddsmith::driver
