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

  std::size_t error_count() const { return errors_; }

  /// Files in the order of their first finding, and each file from top to bottom.
  std::vector<Diagnostic> sorted() const;

 private:
  void add(Severity severity, Finding finding);
  void add(Diagnostic diagnostic);

  std::vector<Diagnostic> found_;
  std::set<std::tuple<std::string, unsigned, unsigned, std::string>> seen_;
  std::set<const SourceText*> muted_;
  std::size_t errors_ = 0;
};

}  // namespace oddsmith
