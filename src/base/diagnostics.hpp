#pragma once

#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "base/failure.hpp"
#include "base/position.hpp"

namespace oddsmith {

/// What a step has to say about a place.
struct Finding {
  std::string code;
  Position at;
  std::string message;
  std::string hint;
  Position other;  ///< The second place of a conflict, if there is one.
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
  void error(Finding finding) { add(Severity::error, std::move(finding)); }
  void warning(Finding finding) { add(Severity::warning, std::move(finding)); }
  void note(Finding finding) { add(Severity::note, std::move(finding)); }
  void report(const Failure& failure, Position fallback = {});

  /// Marks a text that the user did not write. Warnings about it are dropped.
  void mute(const SourceText& text) { muted_.insert(&text); }
  bool is_muted(Position at) const { return muted_.contains(at.text); }

  /// Drops the warnings of one code that come from now on. With no text, all of them; otherwise
  /// those from `from` up to the offset `end`.
  void disable(std::string code, Position from = {}, std::uint32_t end = 0) {
    disabled_.push_back({std::move(code), from, end});
  }

  std::size_t count() const { return found_.size(); }
  std::size_t error_count() const { return errors_; }

  /// Files in the order of their first finding, and each file from top to bottom.
  std::vector<Diagnostic> sorted() const;

 private:
  struct Disabled {
    std::string code;
    Position from;
    std::uint32_t end;
  };

  bool is_disabled(const Finding& finding) const;
  void add(Severity severity, Finding finding);
  void add(Diagnostic diagnostic);

  std::vector<Diagnostic> found_;
  std::set<std::tuple<std::string, unsigned, unsigned, std::string>> seen_;
  std::set<const SourceText*> muted_;
  std::vector<Disabled> disabled_;
  std::size_t errors_ = 0;
};

}  // namespace oddsmith
