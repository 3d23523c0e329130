#pragma once

#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "core/diagnostics/error.hpp"
#include "core/diagnostics/source_location.hpp"

/// This header collects the messages of a run.
namespace oddsmith {

/// It keeps each message once, and drops the warnings that the user does not want or cannot act on.
class Diagnostics {
 public:
  /// A message has the default severity of its code, unless it is given another.
  void add(const Message& message);
  void add(Severity severity, Message message);
  /// If the error has no place, it gets `fallback`.
  void report(const DiagnosticError& error, SourceLocation fallback = {});

  /// Marks a text that the user did not write. Warnings about it are dropped.
  void mark_external(const SourceText& text) { external_.insert(&text); }
  bool is_external(SourceLocation at) const { return external_.contains(at.text); }

  /// Drops the warnings of one code that come from now on. With no text, all of them; otherwise
  /// those from `from` up to the offset `end`.
  void disable(Code code, SourceLocation from = {}, std::uint32_t end = 0) {
    disabled_.push_back({code, from, end});
  }

  /// Returns one that drops the same warnings and has no messages yet, for another thread.
  Diagnostics empty_copy() const;
  void merge(const Diagnostics& other);

  std::size_t count() const { return found_.size(); }
  std::size_t error_count() const { return errors_; }

  /// Returns the files in the order of their first diagnostic, and each file from top to bottom.
  std::vector<Diagnostic> sorted() const;

 private:
  struct Disabled {
    Code code;
    SourceLocation from;
    std::uint32_t end;
  };

  bool is_disabled(const Message& message) const;
  void keep(Diagnostic diagnostic);

  std::vector<Diagnostic> found_;
  std::set<std::tuple<std::string, unsigned, unsigned, std::string>> seen_;
  std::set<const SourceText*> external_;
  std::vector<Disabled> disabled_;
  std::size_t errors_ = 0;
};

}  // namespace oddsmith
