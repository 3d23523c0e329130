#pragma once

#include <optional>

#include "core/base/text.hpp"
#include "oddsmith/diagnostic.hpp"

/// This header decides the severity that a warning has in a run.
namespace oddsmith {

/// What --strict and --disable make of warnings.
struct WarningPolicy {
  bool is_strict = false;
  std::vector<std::string> disabled;

  /// Returns nothing if such a diagnostic is to be dropped.
  std::optional<Severity> severity_of(Severity given, std::string_view code) const {
    if (given != Severity::warning) return given;
    if (contains(disabled, code)) return std::nullopt;
    return is_strict ? Severity::error : Severity::warning;
  }
};

}  // namespace oddsmith
