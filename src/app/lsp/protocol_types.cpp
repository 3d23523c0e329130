#include "app/lsp/protocol_types.hpp"

#include <climits>

namespace oddsmith::lsp {
namespace {

enum class DiagnosticSeverity { error = 1, warning, information, hint };

unsigned read_count(const Json& number) {
  if (!number.is_number() || number < 0)
    throw ResponseError(ErrorCode::invalid_params, "a line or a character must be a count");
  return static_cast<unsigned>(std::min<double>(number.get<double>(), INT_MAX));
}

Json position_json(ide::Position position) {
  return {{"line", position.line}, {"character", position.character}};
}

/// That a file such as a pom.xml has no schema is not worth a line among the problems.
DiagnosticSeverity severity_of(const Diagnostic& diagnostic) {
  if (diagnostic.severity == Severity::error) return DiagnosticSeverity::error;
  if (diagnostic.severity == Severity::warning) return DiagnosticSeverity::warning;
  return has_code(diagnostic, Code::no_schema) ? DiagnosticSeverity::hint
                                               : DiagnosticSeverity::information;
}

}  // namespace

std::size_t read_position(const Json& position, const ide::TextDocument& file) {
  return file.offset_of({read_count(position.at("line")), read_count(position.at("character"))});
}

ide::Range read_range(const Json& range, const ide::TextDocument& file) {
  const std::size_t start = read_position(range.at("start"), file);
  const std::size_t end = read_position(range.at("end"), file);
  return {std::min(start, end), std::max(start, end)};
}

Json range_json(const ide::Location& location) {
  return {{"start", position_json(location.start)}, {"end", position_json(location.end)}};
}

Json range_json(ide::Range range, const ide::TextDocument& file) {
  return range_json({"", file.position_of(range.start), file.position_of(range.end)});
}

Json location_json(const ide::Location& location, const DocumentUris& uris) {
  return {{"uri", uris.uri_of(location.path)}, {"range", range_json(location)}};
}

Json text_edit_json(const ide::FileEdit& edit) {
  return {{"range", range_json(edit.location)}, {"newText", edit.new_text}};
}

Json workspace_edit_json(const std::vector<ide::FileEdit>& edits, const DocumentUris& uris) {
  Json changes = Json::object();
  for (const ide::FileEdit& each : edits)
    changes[uris.uri_of(each.location.path)].push_back(text_edit_json(each));
  return {{"changes", std::move(changes)}};
}

Json diagnostic_json(const ide::Finding& finding, const ide::TextDocument* file,
                     ide::DocumentStore& store, const DocumentUris& uris) {
  const Diagnostic& diagnostic = finding.diagnostic;
  Json related = Json::array();
  for (const RelatedPlace& each : diagnostic.related) {
    if (const auto location = ide::locate(each.place, store))
      related.push_back({{"location", location_json(*location, uris)}, {"message", each.message}});
  }
  Json result{{"range", file == nullptr ? range_json(ide::Location{})
                                        : range_json(file->range_of(diagnostic.place), *file)},
              {"severity", severity_of(diagnostic)},
              {"code", diagnostic.code},
              {"source", "oddsmith"},
              {"message", uris.with_short_paths(
                              diagnostic.message +
                              (diagnostic.hint.empty() ? "" : "\nhint: " + diagnostic.hint))}};
  if (!related.empty()) result["relatedInformation"] = std::move(related);
  if (finding.is_past_fault) result["data"] = {{"isPastFault", true}};
  return result;
}

}  // namespace oddsmith::lsp
