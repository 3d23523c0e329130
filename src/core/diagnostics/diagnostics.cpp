#include "core/diagnostics/diagnostics.hpp"

#include <algorithm>
#include <map>

namespace oddsmith {

void Diagnostics::report(const DiagnosticError& error, SourceLocation fallback) {
  if (error.has_place()) {
    keep(error.diagnostic());
    return;
  }
  Diagnostic diagnostic = to_diagnostic(error.message_at(fallback));
  diagnostic.blame = error.diagnostic().blame;
  keep(std::move(diagnostic));
}

bool Diagnostics::is_disabled(const Message& message) const {
  return std::any_of(disabled_.begin(), disabled_.end(), [&](const Disabled& each) {
    const auto [text, offset, length] = message.at;
    return each.code == message.code &&
           (each.from.text == nullptr ||
            (each.from.text == text && each.from.offset <= offset && offset < each.end));
  });
}

void Diagnostics::add(const Message& message) {
  const bool is_unwanted = is_external(message.at) || is_disabled(message);
  if (message.severity == Severity::error || !is_unwanted) keep(to_diagnostic(message));
}

void Diagnostics::add(Severity severity, Message message) {
  message.severity = severity;
  add(message);
}

Diagnostics Diagnostics::empty_copy() const {
  Diagnostics copy;
  copy.external_ = external_;
  copy.disabled_ = disabled_;
  return copy;
}

void Diagnostics::merge(const Diagnostics& other) {
  for (const Diagnostic& each : other.found_) keep(each);
}

void Diagnostics::keep(Diagnostic diagnostic) {
  if (diagnostic.severity == Severity::error) ++errors_;
  const Place& place = diagnostic.place;
  if (seen_.emplace(place.file, place.line, place.column, diagnostic.message).second) {
    found_.push_back(std::move(diagnostic));
  }
}

std::vector<Diagnostic> Diagnostics::sorted() const {
  std::map<std::string, std::size_t> rank;
  for (const auto& diagnostic : found_) rank.emplace(diagnostic.place.file, rank.size());
  const auto key = [&](const Diagnostic& diagnostic) {
    const Place& place = diagnostic.place;
    return std::tuple(rank[place.file], place.line, place.column);
  };
  auto result = found_;
  std::stable_sort(result.begin(), result.end(),
                   [&](const auto& a, const auto& b) { return key(a) < key(b); });
  return result;
}

}  // namespace oddsmith
