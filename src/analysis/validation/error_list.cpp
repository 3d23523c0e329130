#include "analysis/validation/error_list.hpp"

#include <fmt/core.h>

namespace oddsmith::validation {
namespace {

/// From the end of a tag to its subject.
Place with_caret_on(Place place, std::string_view attribute) {
  const std::string_view line = place.source_line;
  std::string_view rest = line;
  for (auto column = place.characters_left_out + 1; column < place.column && !rest.empty();
       ++column)
    pop_code_point(rest);
  if (!rest.starts_with('>') && !rest.starts_with("/>")) return place;  // it comes from an entity
  const std::string_view before = line.substr(0, line.size() - rest.size());
  std::size_t target = before.rfind('<');
  const std::size_t start = target == std::string_view::npos ? 0 : target;
  for (auto at = attribute.empty() ? std::string_view::npos : before.find(attribute, start);
       at != std::string_view::npos; at = before.find(attribute, at + 1)) {
    if ((at > 0 && !is_space(before[at - 1])) ||
        !trim(before.substr(at + attribute.size())).starts_with('='))
      continue;
    target = at;
    break;
  }
  if (target == std::string_view::npos) return place;
  for (rest = before.substr(target); !rest.empty(); --place.column) pop_code_point(rest);
  return place;
}

}  // namespace

std::vector<Diagnostic> ErrorList::as_diagnostics(const xml::StreamingParser& parser) const {
  std::vector<SourceLocation> positions;
  for (const auto& fault : faults_)
    positions.insert(positions.end(), {fault.at, fault.wording.cause.at});
  const std::vector<Place> places = parser.locate_all(positions);
  std::vector<Diagnostic> result;
  for (auto place = places.begin(); const auto& [at, subject, wording, severity] : faults_) {
    Diagnostic& diagnostic = result.emplace_back(
        Diagnostic{.severity = severity,
                   .code = wording.code,
                   .message = wording.message,
                   .place = subject == here ? place[0] : with_caret_on(place[0], subject),
                   .hint = wording.hint});
    if (wording.cause.at.text != nullptr) {
      diagnostic.related.push_back({with_caret_on(place[1], subject), wording.cause.message});
    } else if (wording.cause) {
      diagnostic.hint = wording.cause.message + (wording.hint.empty() ? "" : "; ") + wording.hint;
    }
    place += 2;
  }
  if (const std::size_t left = count_ + warning_count_ - faults_.size(); left > 0) {
    result.push_back({Severity::note,
                      "more-errors",
                      fmt::format("{} more {} are not shown", left,
                                  warning_count_ > most_ ? "findings" : "errors"),
                      {result.back().place.file},
                      "--max-errors 0 shows all"});
  }
  return result;
}

}  // namespace oddsmith::validation
