#include "app/commands/diff.hpp"

#include <fmt/core.h>

#include "analysis/compare/constraints.hpp"
#include "analysis/validation/document.hpp"
#include "app/commands/load_schema.hpp"
#include "app/commands/make_resolver.hpp"
#include "app/commands/usage_error.hpp"
#include "app/commands/warnings.hpp"
#include "core/base/uri.hpp"
#include "core/host/memory_host.hpp"
#include "core/resolve/release_urls.hpp"

namespace oddsmith::commands {
namespace {

using validation::LoadedSchema;

/// One of the two schemas.
struct Operand {
  Diagnostics diagnostics;
  std::unique_ptr<LoadedSchema> loaded;

  bool is_user_location(SourceLocation at) const {
    const bool is_bare_source =
        loaded->odd() != nullptr && !loaded->odd()->settings.origin->is(ns::tei, "schemaSpec");
    return at.text != nullptr && loaded->has_text(*at.text) && !diagnostics.is_external(at) &&
           !is_bare_source;
  }

  /// In a grammar, every line is the user's, and none is a change.
  compare::SchemaView as_view(std::string_view title) const {
    return {&loaded->rng_grammar(), &loaded->grammar(), loaded->odd(), title,
            [this](SourceLocation at) { return loaded->odd() != nullptr && is_user_location(at); }};
  }
};

void load(const DiffRequest& request, const DiffRequest::Operand& wanted,
          xml::ResourceLoader& loader, Operand& operand) {
  try {
    as_usage_error([&] {
      const std::string source = wanted.source.empty() ? "" : resolve_uri("", wanted.source);
      resolve::expand_name(source);
      operand.loaded =
          load_schema(resolve_uri("", wanted.schema),
                      {.default_source = resolve_uri("", request.source),
                       .source_override = source,
                       .spec = wanted.spec,
                       .documentation = compile::Documentation::descriptions_only,
                       .without_schema_spec = compile::WithoutSchemaSpec::take_specs_with_roots},
                      loader, operand.diagnostics);
    });
    if (operand.loaded && operand.loaded->odd() == nullptr && !wanted.source.empty())
      throw DiagnosticError(
          Code::usage,
          fmt::format("'{}' is a grammar, and has no source to replace", wanted.schema),
          "give the ODD that it was made from", Blame::environment);
  } catch (const DiagnosticError& error) {
    operand.loaded.reset();
    operand.diagnostics.report(error);
  }
}

/// A bare DTD does not say what the root is, and would differ from any schema that does.
void copy_start_elements(const LoadedSchema& from, LoadedSchema& to) {
  if (from.lacks_root() || !to.lacks_root()) return;
  dtd::Names roots;
  grammar::for_each_leaf(from.grammar().start(), [&](const grammar::SimplePattern& leaf) {
    roots.emplace_back(names_of(leaf).local);
  });
  to.set_roots(roots);
}

bool accepts(const LoadedSchema& loaded, const std::string& document) {
  const std::string path = "witness.xml";
  MemoryHost host(MemoryHost::Files{{path, document}});
  resolve::Resolver resolver = make_resolver(host, {{.offline = true}});
  validation::ValidatorState validator(loaded);
  return validation::validate_document(path, &validator, resolver,
                                       {.max_errors = 1, .expands_includes = false})
             .errors == 0;
}

/// The search knows nothing of IDs, so the validator has the last word on each witness.
std::string witness_of(const compare::InclusionResult& inclusion, const LoadedSchema& accepting,
                       const LoadedSchema& rejecting, std::string_view title,
                       std::vector<Diagnostic>& diagnostics) {
  if (inclusion.exists != compare::Answer::yes) return {};
  if (inclusion.witness && accepts(accepting, *inclusion.witness) &&
      !accepts(rejecting, *inclusion.witness))
    return *inclusion.witness;
  diagnostics.push_back(to_diagnostic(
      {Code::no_witness,
       {},
       fmt::format("the document that only {} accepts {}", title,
                   inclusion.witness
                       ? "breaks its rules for IDs, which do not count for the verdict"
                       : "is too large to write")}));
  return {};
}

void compare_operands(const Operand& before, const Operand& after, bool lists_all,
                      DiffResult& result) {
  using Effect = Change::Effect;
  const compare::SchemaView old_view = before.as_view("the old schema");
  const compare::SchemaView new_view = after.as_view("the new schema");
  const auto add = [&](const std::vector<compare::Change>& changes, Effect if_certain,
                       Effect otherwise) {
    for (const auto& each : changes)
      result.changes.push_back(
          {each.is_certain ? if_certain : otherwise, each.text, to_place(each.at),
           !before.is_user_location(each.at) && !after.is_user_location(each.at)});
  };
  const compare::Comparison comparison = compare::compare(old_view, new_view, lists_all);
  add(comparison.renames, Effect::renamed, Effect::renamed);
  add(comparison.only_old.changes, Effect::lost, Effect::perhaps_lost);
  add(comparison.only_new.changes, Effect::gained, Effect::perhaps_gained);
  if (old_view.odd != nullptr && new_view.odd != nullptr)
    add(compare::compare_constraints(*old_view.odd, *new_view.odd, lists_all), Effect::constraint,
        Effect::constraint);
  result.only_old = witness_of(comparison.only_old, *before.loaded, *after.loaded, old_view.title,
                               result.diagnostics);
  result.only_new = witness_of(comparison.only_new, *after.loaded, *before.loaded, new_view.title,
                               result.diagnostics);
  result.verdict = comparison.verdict;
}

void run_diff(const DiffRequest& request, Host& host, DiffResult& result) {
  auto resolver = make_resolver(
      host, {request.sources, request.source, {request.before.schema, request.after.schema}});
  std::array<Operand, 2> operands;
  load(request, request.before, resolver, operands[0]);
  load(request, request.after, resolver, operands[1]);
  for (const Operand& operand : operands) {
    for (auto& each : operand.diagnostics.sorted()) {
      const auto is_twin = [&](const Diagnostic& other) { return to_text(other) == to_text(each); };
      if (is_always_shown(each) &&
          std::none_of(result.diagnostics.begin(), result.diagnostics.end(), is_twin))
        result.diagnostics.push_back(std::move(each));
    }
  }
  if (!operands[0].loaded || !operands[1].loaded) return;
  copy_start_elements(*operands[0].loaded, *operands[1].loaded);
  copy_start_elements(*operands[1].loaded, *operands[0].loaded);
  compare_operands(operands[0], operands[1], request.lists_all, result);
}

}  // namespace

DiffResult diff(const DiffRequest& request, Host& host) {
  DiffResult result;
  try {
    run_diff(request, host, result);
  } catch (const DiagnosticError& error) {
    result.diagnostics.push_back(error.diagnostic());
  }
  return result;
}

}  // namespace oddsmith::commands
