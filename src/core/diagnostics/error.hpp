#pragma once

#include <stdexcept>
#include <string>

#include "core/diagnostics/message.hpp"

/// This header has the exception for an error after which the step at hand cannot go on.
namespace oddsmith {

/// It works out its place at once, since its text may be gone by the time that it is caught. Where
/// it has no place, the catcher supplies one.
class DiagnosticError : public std::runtime_error {
 public:
  explicit DiagnosticError(Message message, Blame blame = Blame::input)
      : std::runtime_error(message.text),
        code_(message.code),
        correction_(message.hint.correction) {
    message.severity = Severity::error;
    diagnostic_ = to_diagnostic(message);
    diagnostic_.blame = blame;
  }

  DiagnosticError(Code code, std::string text, Hint hint = {}, Blame blame = Blame::input)
      : DiagnosticError(Message{code, {}, std::move(text), std::move(hint)}, blame) {}

  DiagnosticError(SourceLocation at, Code code, std::string text, Hint hint = {})
      : DiagnosticError(Message{code, at, std::move(text), std::move(hint)}) {}

  Code code() const { return code_; }
  const Diagnostic& diagnostic() const { return diagnostic_; }
  const std::optional<Correction>& correction() const { return correction_; }
  bool has_place() const { return !diagnostic_.place.file.empty(); }

  /// Returns the same error as a message about another location.
  Message message_at(SourceLocation at) const {
    return {.code = code_,
            .at = at,
            .text = what(),
            .hint = {diagnostic_.hint, correction_},
            .severity = Severity::error};
  }

  /// These are for a catcher that knows better.
  void set_hint(std::string hint) { diagnostic_.hint = std::move(hint); }
  void set_blame(Blame blame) { diagnostic_.blame = blame; }

 private:
  Code code_;
  std::optional<Correction> correction_;
  Diagnostic diagnostic_;
};

}  // namespace oddsmith
