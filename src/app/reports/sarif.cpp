#include <nlohmann/json.hpp>

#include "app/reports/report.hpp"
#include "core/base/uri.hpp"
#include "core/diagnostics/codes.hpp"

namespace oddsmith::reports {
namespace {

using Json = nlohmann::ordered_json;

/// Braces mark placeholders (section 3.11.5), and "[text](target)" is a link (section 3.11.6).
Json sarif_message(std::string_view text) {
  std::string escaped = replace_all(replace_all(text, "{", "{{"), "}", "}}");
  if (text.find("](") != std::string_view::npos)
    escaped = replace_all(replace_all(replace_all(escaped, "\\", "\\\\"), "[", "\\["), "]", "\\]");
  return {{"text", escaped}};
}

Json artifact_location(const std::string& file) {
  if (!scheme_of(file).empty()) return {{"uri", replace_all(file, " ", "%20")}};
  return {{"uri", path_to_uri(file)}};
}

Json region_of(const Place& place) {
  Json region{{"startLine", place.line}, {"startColumn", std::max(place.column, 1U)}};
  if (place.end_line == 0) return region;
  region["endLine"] = place.end_line;
  region["endColumn"] = place.end_column;
  return region;
}

Json location_of(const Place& place) {
  Json physical{{"artifactLocation", artifact_location(place.file)}};
  if (place.line > 0) physical["region"] = region_of(place);
  return {{"physicalLocation", std::move(physical)}};
}

Json fix_of(const Fix& fix) {
  Json replacements = Json::array();
  for (const TextEdit& edit : fix.edits)
    replacements.push_back(
        {{"deletedRegion", region_of(edit.range)}, {"insertedContent", {{"text", edit.new_text}}}});
  Json change{{"artifactLocation", artifact_location(fix.edits.front().range.file)},
              {"replacements", std::move(replacements)}};
  return {{"description", sarif_message(fix.title)},
          {"artifactChanges", Json::array({std::move(change)})}};
}

/// GitHub refuses a result with no location, so such a one is placed in a file of the run.
Json result_of(const Diagnostic& diagnostic, const std::string& subject, std::size_t rule_index) {
  Json result{{"ruleId", diagnostic.code},
              {"ruleIndex", rule_index},
              {"level", name_of(diagnostic.severity)},
              {"message", sarif_message(diagnostic.message +
                                        (diagnostic.hint.empty() ? "" : "; " + diagnostic.hint))}};
  const Place place = diagnostic.place.file.empty() ? Place{subject} : diagnostic.place;
  if (!place.file.empty()) result["locations"].push_back(location_of(place));
  for (const RelatedPlace& each : diagnostic.related) {
    Json location = location_of(each.place);
    location["id"] = result["relatedLocations"].size();
    location["message"] = sarif_message(each.message);
    result["relatedLocations"].push_back(std::move(location));
  }
  for (const Fix& fix : diagnostic.fixes) {
    if (!fix.edits.empty()) result["fixes"].push_back(fix_of(fix));
  }
  return result;
}

Json rule_of(const std::string& name) {
  const Code code = find_code(name).value();
  const std::string_view explanation = info_for(code).explanation;
  return {{"id", name},
          {"shortDescription", sarif_message(name)},
          {"fullDescription", sarif_message(explanation)},
          {"help", sarif_message(explanation)},
          {"defaultConfiguration", {{"level", name_of(default_severity(code))}}}};
}

}  // namespace

std::string to_sarif(const Report& report) {
  std::map<std::string, std::size_t> rule_indexes;
  Json rules = Json::array();
  Json results = Json::array();
  const auto& subjects = report.subjects();
  const auto first_file =
      std::find_if(subjects.begin(), subjects.end(),
                   [](const Report::Subject& each) { return !each.path.empty(); });
  for (const auto& [own_path, diagnostics] : subjects) {
    const std::string& path =
        own_path.empty() && first_file != subjects.end() ? first_file->path : own_path;
    for (const Diagnostic& each : diagnostics) {
      const auto [index, is_new] = rule_indexes.emplace(each.code, rules.size());
      if (is_new) rules.push_back(rule_of(each.code));
      results.push_back(result_of(each, path, index->second));
    }
  }
  Json driver{{"name", "Oddsmith"}, {"version", ODDSMITH_VERSION}, {"rules", std::move(rules)}};
  Json run{{"tool", {{"driver", std::move(driver)}}},
           {"columnKind", "unicodeCodePoints"},
           {"results", std::move(results)}};
  const Json log{{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"},
                 {"version", "2.1.0"},
                 {"runs", Json::array({std::move(run)})}};
  return log.dump(1, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace oddsmith::reports
