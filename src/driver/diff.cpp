#include "oddsmith/diff.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "compare/constraints.hpp"
#include "driver/callers_word.hpp"
#include "driver/load_schema.hpp"
#include "driver/warnings.hpp"
#include "sources/names.hpp"
#include "sources/resolver.hpp"
#include "validate/document.hpp"

namespace oddsmith {
namespace driver {
namespace {

using validation::Rules;

/// One of the two schemas.
struct Operand {
  Diagnostics diagnostics;
  std::unique_ptr<Rules> rules;

  bool has_written(Position at) const {
    const bool is_bare_source =
        rules->odd() != nullptr && !rules->odd()->settings.origin->is(ns::tei, "schemaSpec");
    return at.text != nullptr && rules->has_text(*at.text) && !diagnostics.is_muted(at) &&
           !is_bare_source;
  }

  /// In a grammar, every line is the user's, and none is a change.
  compare::Party as_party(std::string_view title) const {
    return {&rules->definitions(), &rules->grammar(), rules->odd(), title,
            [this](Position at) { return rules->odd() != nullptr && has_written(at); }};
  }
};

void load(const DiffRequest& request, const DiffRequest::Operand& wanted, xml::Loader& loader,
          Operand& operand) {
  try {
    on_callers_word([&] {
      const std::string source = wanted.source.empty() ? "" : resolve_address("", wanted.source);
      sources::expand_name(source);
      operand.rules = load_schema(resolve_address("", wanted.schema),
                                  {.default_source = resolve_address("", request.source),
                                   .spec = wanted.spec,
                                   .needs_prose = false,
                                   .needs_schema_spec = false,
                                   .imposed_source = source,
                                   .needs_roots = true},
                                  loader, operand.diagnostics);
    });
    if (operand.rules && operand.rules->odd() == nullptr && !wanted.source.empty())
      throw Failure("usage",
                    fmt::format("'{}' is a grammar, and has no source to replace", wanted.schema),
                    "give the ODD that it was made from", Blame::environment);
  } catch (const Failure& failure) {
    operand.rules.reset();
    operand.diagnostics.report(failure);
  }
}

/// A bare DTD does not say what the root is, and would differ from any schema that does.
void lend_roots(const Rules& from, Rules& to) {
  if (from.lacks_root() || !to.lacks_root()) return;
  dtd::Names roots;
  grammar::for_each_leaf(from.grammar().start(), [&](const grammar::Node& leaf) {
    roots.emplace_back(names_of(leaf).local);
  });
  to.set_roots(roots);
}

bool accepts(const Rules& rules, const std::string& document) {
  const std::string path = "witness.xml";
  const Disk disk;
  const Overlay files(disk, path, document);
  sources::Resolver resolver({.offline = true}, files);
  validation::Workbench bench(rules);
  return validation::validate_document(path, &bench, resolver,
                                       {.most_errors = 1, .expands_includes = false})
             .errors == 0;
}

/// The search knows nothing of IDs, so the validator has the last word on each witness.
std::string witness_of(const compare::Surplus& surplus, const Rules& mine, const Rules& theirs,
                       std::string_view title, std::vector<Diagnostic>& diagnostics) {
  if (surplus.exists != compare::Answer::yes) return {};
  if (surplus.witness && accepts(mine, *surplus.witness) && !accepts(theirs, *surplus.witness))
    return *surplus.witness;
  diagnostics.push_back(
      {.severity = Severity::note,
       .code = "no-witness",
       .message =
           fmt::format("the document that only {} accepts {}", title,
                       surplus.witness ? "breaks its rules for IDs, which the verdict leaves aside"
                                       : "is too large to write")});
  return {};
}

void compare_operands(const Operand& before, const Operand& after, bool lists_all,
                      DiffResult& result) {
  using Effect = Change::Effect;
  const compare::Party old_party = before.as_party("the old schema");
  const compare::Party new_party = after.as_party("the new schema");
  const auto add = [&](const std::vector<compare::Change>& changes, Effect if_certain,
                       Effect otherwise) {
    for (const auto& each : changes)
      result.changes.push_back({each.is_certain ? if_certain : otherwise, each.text,
                                locate(each.at),
                                !before.has_written(each.at) && !after.has_written(each.at)});
  };
  const compare::Comparison comparison = compare::compare(old_party, new_party, lists_all);
  add(comparison.renames, Effect::renamed, Effect::renamed);
  add(comparison.only_old.changes, Effect::lost, Effect::perhaps_lost);
  add(comparison.only_new.changes, Effect::gained, Effect::perhaps_gained);
  if (old_party.odd != nullptr && new_party.odd != nullptr)
    add(compare::compare_constraints(*old_party.odd, *new_party.odd, lists_all), Effect::constraint,
        Effect::constraint);
  result.only_old = witness_of(comparison.only_old, *before.rules, *after.rules, old_party.title,
                               result.diagnostics);
  result.only_new = witness_of(comparison.only_new, *after.rules, *before.rules, new_party.title,
                               result.diagnostics);
  result.verdict = comparison.verdict;
}

void run_diff(const DiffRequest& request, DiffResult& result) {
  const Disk disk;
  on_callers_word([&] { return sources::expand_name(request.source); });
  auto resolver = on_callers_word([&] { return sources::Resolver(request.sources, disk); });
  resolver.offer_as_p4(request.source);
  std::array<Operand, 2> operands;
  resolver.add_catalog_beside(request.before.schema);
  resolver.add_catalog_beside(request.after.schema);
  load(request, request.before, resolver, operands[0]);
  load(request, request.after, resolver, operands[1]);
  for (const Operand& operand : operands) {
    for (auto& each : operand.diagnostics.sorted()) {
      const auto is_twin = [&](const Diagnostic& other) { return to_text(other) == to_text(each); };
      if (concerns_every_command(each) &&
          std::none_of(result.diagnostics.begin(), result.diagnostics.end(), is_twin))
        result.diagnostics.push_back(std::move(each));
    }
  }
  if (!operands[0].rules || !operands[1].rules) return;
  lend_roots(*operands[0].rules, *operands[1].rules);
  lend_roots(*operands[1].rules, *operands[0].rules);
  compare_operands(operands[0], operands[1], request.lists_all, result);
}

}  // namespace
}  // namespace driver

std::string_view name_of(Verdict verdict) {
  constexpr std::array<std::string_view, 6> names{"same",        "narrower", "wider",
                                                  "overlapping", "renamed",  "undecided"};
  return names.at(static_cast<std::size_t>(verdict));
}

DiffResult diff(const DiffRequest& request) {
  DiffResult result;
  try {
    driver::run_diff(request, result);
  } catch (const Failure& failure) {
    result.diagnostics.push_back(failure.diagnostic());
  }
  return result;
}

}  // namespace oddsmith
