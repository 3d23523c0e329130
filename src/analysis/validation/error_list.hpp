#pragma once

#include "analysis/validation/error_messages.hpp"
#include "core/diagnostics/warning_policy.hpp"
#include "core/xml/streaming_parser.hpp"

namespace oddsmith::validation {

/// The errors of one document. Past a limit they are only counted.
class ErrorList {
 public:
  struct Fault {
    SourceLocation at;
    std::string subject;
    ErrorText wording;
    Severity severity = Severity::error;
  };

  /// Stands for the text at a position, where `subject` would otherwise name an attribute.
  static constexpr std::string_view here = "#";

  /// 0 is no limit.
  explicit ErrorList(std::size_t most, WarningPolicy policy = {})
      : most_(most), policy_(std::move(policy)) {}

  /// `at` is the end of a tag. The caret goes to the attribute `subject` in it, or else to its
  /// start, as long as that is on the same line.
  template <class Make>
  void add(SourceLocation at, std::string_view subject, const Make& make_complaint) {
    if (++count_ <= most_ || most_ == 0)
      faults_.push_back({at, std::string(subject), make_complaint()});
  }

  /// For what is no error, unless the policy makes it one. These have a limit of their own.
  void add_warning(Fault fault) {
    const auto severity = policy_.severity_of(fault.severity, fault.wording.code);
    if (severity == Severity::error) {
      add(fault.at, fault.subject, [&] { return fault.wording; });
    } else if (severity && (++warning_count_ <= most_ || most_ == 0)) {
      faults_.push_back(std::move(fault));
    }
  }

  std::size_t count() const { return count_; }
  /// Takes back the errors after the first `count`.
  void keep_first(std::size_t count) {
    count_ = count;
    std::size_t seen = 0;
    std::erase_if(faults_, [&](const Fault& each) {
      return each.severity == Severity::error && ++seen > count;
    });
  }

  const std::vector<Fault>& kept() const { return faults_; }
  std::vector<Diagnostic> as_diagnostics(const xml::StreamingParser& parser) const;

 private:
  std::size_t most_;
  WarningPolicy policy_;
  std::size_t count_ = 0;
  std::size_t warning_count_ = 0;
  std::vector<Fault> faults_;
};

}  // namespace oddsmith::validation
