#pragma once

#include "core/diagnostics/message.hpp"
#include "core/diagnostics/warning_policy.hpp"
#include "core/xml/streaming_parser.hpp"

/// This header collects the messages about one document, and gives them their places afterwards.
namespace oddsmith::validation {

/// What a message is about. The parser knows only where a tag ends, and the caret goes from there
/// to the subject if that is on the same line.
struct Subject {
  enum class Kind { tag, attribute, location };

  static Subject tag() { return {Kind::tag}; }
  static Subject attribute(std::string_view name) { return {Kind::attribute, std::string(name)}; }
  /// The message is about whatever stands at its location.
  static Subject location() { return {Kind::location}; }

  Kind kind;
  std::string attribute_name;
};

/// Past a limit, errors are only counted.
class ErrorList {
 public:
  struct Entry {
    Message message;
    Subject subject;
  };

  /// A maximum of 0 is no limit.
  explicit ErrorList(std::size_t max, WarningPolicy policy = {})
      : max_(max), policy_(std::move(policy)) {}

  /// Adds an error. Its words are costly to find, and so are asked for only if it will be shown.
  template <class MakeMessage>
  void add(SourceLocation at, Subject subject, const MakeMessage& make_message) {
    if (++count_ > max_ && max_ > 0) return;
    Message message = make_message();
    message.at = at;
    message.severity = Severity::error;
    entries_.push_back({std::move(message), std::move(subject)});
  }

  /// Adds a message of any severity, as the policy has it. Warnings and notes have a limit of their
  /// own.
  void add(Message message, Subject subject);

  std::size_t count() const { return count_; }
  void reword(std::size_t entry, std::string text) {
    entries_.at(entry).message.text = std::move(text);
  }

  /// Takes back the errors after the first `count`.
  void keep_first(std::size_t count);
  const std::vector<Entry>& entries() const { return entries_; }
  /// The parser must be the one that has read the document.
  std::vector<Diagnostic> to_diagnostics(xml::StreamingParser& parser) const;

 private:
  std::size_t max_;
  WarningPolicy policy_;
  std::size_t count_ = 0;
  std::size_t warning_count_ = 0;
  std::vector<Entry> entries_;
};

/// Moves a place from the end of a tag to a subject in that tag.
Place with_caret_on(Place place, const Subject& subject);

}  // namespace oddsmith::validation
