#include <fmt/core.h>

#include "app/reports/report.hpp"
#include "core/base/text.hpp"
#include "core/diagnostics/codes.hpp"

namespace oddsmith::reports {
namespace {

std::string escape_data(std::string_view text) {
  return sanitize_for_terminal(
      replace_all(replace_all(replace_all(text, "%", "%25"), "\r", "%0D"), "\n", "%0A"));
}

std::string escape_property(std::string_view text) {
  return replace_all(replace_all(escape_data(text), ":", "%3A"), ",", "%2C");
}

std::string properties_of(const Place& place) {
  if (place.file.empty()) return {};
  std::string text = fmt::format("file={},", escape_property(place.file));
  if (place.line == 0) return text;
  text += fmt::format("line={},", place.line);
  // GitHub takes columns only within one line.
  if (place.end_line > place.line) return text + fmt::format("endLine={},", place.end_line);
  return text + fmt::format("col={},endColumn={},", place.column,
                            std::max(place.column, place.end_column));
}

std::string prefix_for(const Place& place) {
  if (place.line > 0) return fmt::format("{}:{}:{}: ", place.file, place.line, place.column);
  return place.file.empty() ? "" : place.file + ": ";
}

}  // namespace

/// GitHub shows only the first few as annotations, and its log has no properties. So the text has
/// the place too.
std::string to_github_annotation(const Diagnostic& diagnostic) {
  std::string text = prefix_for(diagnostic.place) + diagnostic.message;
  if (!diagnostic.hint.empty()) text += "\nhint: " + diagnostic.hint;
  for (const RelatedPlace& each : diagnostic.related)
    text += "\nnote: " + prefix_for(each.place) + each.message;
  const std::string_view level =
      diagnostic.severity == Severity::note ? "notice" : name_of(diagnostic.severity);
  return fmt::format("::{} {}title={}::{}\n", level, properties_of(diagnostic.place),
                     escape_property(diagnostic.code), escape_data(text));
}

}  // namespace oddsmith::reports
