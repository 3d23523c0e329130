#pragma once

#include <mutex>

#include "output/manual/weave.hpp"

/// This header makes the manual of a run, and reads the project's files for it.
namespace oddsmith::commands {

/// Nothing is done until a format asks for it. Threads may share it. Each method may throw
/// DiagnosticError.
class LazyManual {
 public:
  LazyManual(const CompiledOdd& schema, const ManualOptions& options, xml::Arena& arena,
             xml::ResourceLoader& loader, Diagnostics& diagnostics)
      : schema_(schema),
        options_(options),
        arena_(arena),
        loader_(loader),
        diagnostics_(diagnostics) {}

  const manual::Manual& get();

  /// These are empty if the project has none.
  std::string style_sheet() const;
  std::string latex_preamble() const;
  std::optional<SourceText> word_reference() const;

 private:
  const CompiledOdd& schema_;
  const ManualOptions& options_;
  xml::Arena& arena_;
  xml::ResourceLoader& loader_;
  Diagnostics& diagnostics_;
  std::optional<manual::Manual> manual_;
  mutable std::mutex mutex_;  ///< It guards the arena, the loader and the diagnostics too.
};

}  // namespace oddsmith::commands
