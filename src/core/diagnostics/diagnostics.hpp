#pragma once

#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "core/diagnostics/error.hpp"
#include "core/diagnostics/source_location.hpp"

namespace oddsmith {

/// What a step has to say about a place.
struct Message {
  std::string code;
  SourceLocation at;
  std::string text;
  std::string hint;
  SourceLocation other;  ///< The second place of a conflict, if there is one.
  std::string other_message;
};

/// Every code that a warning can have. docs/diagnostics.md explains them.
inline constexpr std::string_view warning_codes =
    "added-again ambiguous-model bad-example bad-teiform dead-constraint dead-reference "
    "empty-list id-clash ignored impossible-value incomplete-dtd memberships-lost missing-dtd "
    "missing-image name-clash no-description no-effect no-start not-evaluated not-inherited "
    "nothing-to-alter prefix-clash read-as required-element-dropped schematron tei-namespace "
    "too-late undeclared-element undeclared-prefix unknown-attribute unknown-element "
    "unknown-group unknown-module unknown-name unreachable-element unusable-element unused-group "
    "unused-spec unused-xml-model wrong-kind xml-declaration";

/// Collects the findings of a run, each once.
class Diagnostics {
 public:
  void error(Message message) { add(Severity::error, std::move(message)); }
  void warning(Message message) { add(Severity::warning, std::move(message)); }
  void note(Message message) { add(Severity::note, std::move(message)); }
  void report(const DiagnosticError& error, SourceLocation fallback = {});

  /// Marks a text that the user did not write. Warnings about it are dropped.
  void mark_external(const SourceText& text) { external_.insert(&text); }
  bool is_external(SourceLocation at) const { return external_.contains(at.text); }

  /// Drops the warnings of one code that come from now on. With no text, all of them; otherwise
  /// those from `from` up to the offset `end`.
  void disable(std::string code, SourceLocation from = {}, std::uint32_t end = 0) {
    disabled_.push_back({std::move(code), from, end});
  }

  std::size_t count() const { return found_.size(); }
  std::size_t error_count() const { return errors_; }

  /// Files in the order of their first finding, and each file from top to bottom.
  std::vector<Diagnostic> sorted() const;

 private:
  struct Disabled {
    std::string code;
    SourceLocation from;
    std::uint32_t end;
  };

  bool is_disabled(const Message& message) const;
  void add(Severity severity, Message message);
  void add(Diagnostic diagnostic);

  std::vector<Diagnostic> found_;
  std::set<std::tuple<std::string, unsigned, unsigned, std::string>> seen_;
  std::set<const SourceText*> external_;
  std::vector<Disabled> disabled_;
  std::size_t errors_ = 0;
};

}  // namespace oddsmith
