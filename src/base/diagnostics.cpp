#include "base/diagnostics.hpp"

#include <algorithm>
#include <map>

namespace oddsmith {

void Diagnostics::report(const Failure& failure, Position fallback) {
  Diagnostic diagnostic = failure.diagnostic();
  if (diagnostic.place.file.empty()) diagnostic.place = locate(fallback);
  add(std::move(diagnostic));
}

bool Diagnostics::is_disabled(const Finding& finding) const {
  return std::any_of(disabled_.begin(), disabled_.end(), [&](const Disabled& each) {
    const auto [text, offset] = finding.at;
    return each.code == finding.code &&
           (each.from.text == nullptr ||
            (each.from.text == text && each.from.offset <= offset && offset < each.end));
  });
}

void Diagnostics::add(Severity severity, Finding finding) {
  if (severity != Severity::error && (is_muted(finding.at) || is_disabled(finding))) return;
  Diagnostic diagnostic{.severity = severity,
                        .code = std::move(finding.code),
                        .message = std::move(finding.message),
                        .place = locate(finding.at),
                        .hint = std::move(finding.hint)};
  if (finding.other.text != nullptr && finding.other != finding.at) {
    diagnostic.related.push_back({locate(finding.other), std::move(finding.other_message)});
  }
  add(std::move(diagnostic));
}

void Diagnostics::add(Diagnostic diagnostic) {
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
