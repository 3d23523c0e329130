#include "app/commands/schema_cache.hpp"

#include "app/commands/load_schema.hpp"
#include "app/commands/warnings.hpp"
#include "core/base/uri.hpp"

namespace oddsmith::commands {

SchemaCache::SchemaCache(const ValidateRequest& request, resolve::Resolver resolver,
                         compile::SourceCache* sources)
    : options_{.default_source = resolve_uri("", request.source),
               .spec = request.spec,
               .documentation = sources == nullptr ? compile::Documentation::descriptions_only
                                                   : compile::Documentation::all,
               .source_cache = sources},
      wants_constraints_(request.schematron),
      resolver_(std::move(resolver)) {}

const SchemaCacheEntry& SchemaCache::get(const std::string& uri, const std::string& phase) {
  const std::scoped_lock lock(mutex_);
  const auto [entry, is_new] = loaded_.try_emplace({uri, phase}, SchemaCacheEntry{uri});
  if (is_new) load(entry->second, phase);
  return entry->second;
}

void SchemaCache::load(SchemaCacheEntry& schema, const std::string& phase) {
  using validation::Constraints;
  Diagnostics diagnostics;
  try {
    if (validation::is_schematron_file(schema.uri, resolver_)) {
      if (!wants_constraints_)
        throw DiagnosticError(Code::usage,
                              "--no-schematron leaves nothing of this schema to check");
      schema.constraints = std::make_unique<Constraints>(schema.uri, phase, resolver_);
    } else {
      schema.loaded = load_schema(schema.uri, options_, resolver_, diagnostics);
      if (schema.loaded && wants_constraints_)
        schema.constraints = std::make_unique<Constraints>(*schema.loaded, phase, resolver_);
    }
    schema.is_ok = schema.loaded || schema.constraints;
    if (schema.constraints) schema.messages = schema.constraints->warnings();
  } catch (const DiagnosticError& error) {
    if (!error.has_place()) {
      schema.load_error = error;
    } else {
      diagnostics.report(error);
    }
  }
  for (auto& diagnostic : diagnostics.sorted()) {
    const bool is_dead_constraint =
        wants_constraints_ && has_code(diagnostic, Code::dead_constraint);
    if (is_dead_constraint || is_always_shown(diagnostic)) {
      schema.messages.push_back(std::move(diagnostic));
    } else if (diagnostic.severity == Severity::warning) {
      ++schema.warnings;
    }
  }
  for (const Diagnostic& each : schema.messages) {
    if (has_code(each, Code::not_evaluated) || has_code(each, Code::dead_constraint))
      ++schema.unevaluated;
  }
}

}  // namespace oddsmith::commands
