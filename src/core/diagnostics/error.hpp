#pragma once

#include <stdexcept>
#include <string>
#include <utility>

#include "core/diagnostics/source_location.hpp"

namespace oddsmith {

/// An error that ends the step at hand. Where it has no place, the catcher supplies one.
class DiagnosticError : public std::runtime_error {
 public:
  DiagnosticError(std::string code, const std::string& message, std::string hint = {},
                  Blame blame = Blame::input)
      : std::runtime_error(message),
        diagnostic_{
            .code = std::move(code), .message = message, .hint = std::move(hint), .blame = blame} {}

  DiagnosticError(SourceLocation at, std::string code, const std::string& message,
                  std::string hint = {})
      : DiagnosticError(std::move(code), message, std::move(hint)) {
    diagnostic_.place = to_place(at);
  }

  const Diagnostic& diagnostic() const { return diagnostic_; }

  /// For a catcher that knows better what to do about it.
  void set_hint(std::string hint) { diagnostic_.hint = std::move(hint); }

 private:
  Diagnostic diagnostic_;
};

}  // namespace oddsmith
