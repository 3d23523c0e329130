#include "driver/schemas.hpp"

#include "base/address.hpp"
#include "driver/load_schema.hpp"
#include "driver/warnings.hpp"

namespace oddsmith::driver {

Schemas::Schemas(const ValidateRequest& request, sources::Resolver resolver)
    : options_{resolve_address("", request.source), request.spec, "", false},
      wants_constraints_(request.schematron),
      resolver_(std::move(resolver)) {}

const Loaded& Schemas::get(const std::string& address, const std::string& phase) {
  const std::scoped_lock lock(mutex_);
  const auto [entry, is_new] = loaded_.try_emplace({address, phase}, Loaded{address});
  if (is_new) load(entry->second, phase);
  return entry->second;
}

void Schemas::load(Loaded& schema, const std::string& phase) {
  using validation::Constraints;
  Diagnostics diagnostics;
  try {
    if (validation::is_schematron_file(schema.address, resolver_)) {
      if (!wants_constraints_)
        throw Failure("usage", "--no-schematron leaves nothing of this schema to check");
      schema.constraints = std::make_unique<Constraints>(schema.address, phase, resolver_);
    } else {
      schema.rules = load_schema(schema.address, options_, resolver_, diagnostics);
      if (schema.rules && wants_constraints_)
        schema.constraints = std::make_unique<Constraints>(*schema.rules, phase, resolver_);
    }
    schema.is_sound = schema.rules || schema.constraints;
    if (schema.constraints) schema.messages = schema.constraints->warnings();
  } catch (const Failure& failure) {
    if (failure.diagnostic().place.file.empty()) {
      schema.absence = failure.diagnostic();
    } else {
      diagnostics.report(failure);
    }
  }
  for (auto& diagnostic : diagnostics.sorted()) {
    const bool is_dead_constraint = wants_constraints_ && diagnostic.code == "dead-constraint";
    if (is_dead_constraint || concerns_every_command(diagnostic)) {
      schema.messages.push_back(std::move(diagnostic));
    } else if (diagnostic.severity == Severity::warning) {
      ++schema.warnings;
    }
  }
  for (const Diagnostic& each : schema.messages) {
    if (has_word("not-evaluated dead-constraint", each.code)) ++schema.unevaluated;
  }
}

}  // namespace oddsmith::driver
