#pragma once

#include <map>
#include <mutex>

#include "analysis/validation/constraints.hpp"
#include "core/resolve/resolver.hpp"
#include "oddsmith/validate.hpp"

/// This header loads the schemas that the documents of a run are validated against.
namespace oddsmith::commands {

/// A schema, or why there is none.
struct SchemaCacheEntry {
  std::string uri;
  std::unique_ptr<const validation::LoadedSchema> loaded;
  std::unique_ptr<const validation::Constraints> constraints;
  bool is_ok = false;
  std::optional<DiagnosticError> load_error;  ///< The file itself cannot be had.
  std::vector<Diagnostic> messages;
  std::size_t warnings = 0;  ///< This counts the ODD's warnings that are not among the messages.
  /// This counts the constraints that cannot be evaluated on any document.
  std::size_t unevaluated = 0;
};

/// The schemas of a run of validation, each compiled once. Threads may share it.
class SchemaCache {
 public:
  /// With a cache of sources, which must outlive it, the schemas have all their documentation.
  SchemaCache(const ValidateRequest& request, resolve::Resolver resolver,
              compile::SourceCache* sources = nullptr);

  const SchemaCacheEntry& get(const std::string& uri, const std::string& phase);

 private:
  void load(SchemaCacheEntry& schema, const std::string& phase);

  compile::Options options_;
  bool wants_constraints_;
  resolve::Resolver resolver_;
  std::mutex mutex_;
  std::map<std::pair<std::string, std::string>, SchemaCacheEntry> loaded_;
};

}  // namespace oddsmith::commands
