#include <algorithm>

#include "app/reports/report.hpp"
#include "core/base/text.hpp"
#include "core/xml/writer.hpp"

namespace oddsmith::reports {
namespace {

bool is_error(const Diagnostic& diagnostic) { return diagnostic.severity == Severity::error; }

bool has_error(const Report::Subject& subject) {
  return std::any_of(subject.diagnostics.begin(), subject.diagnostics.end(), is_error);
}

/// A file name need not be UTF-8, and a line of a faulty file may hold anything.
std::string with_only_xml_characters(std::string_view text) {
  constexpr char32_t replacement = 0xFFFD;
  std::string result;
  for (std::string_view rest = text; !rest.empty();) {
    const std::string_view before = rest;
    const char32_t character = pop_code_point(rest);
    std::string encoded;
    if (xml::is_character(character)) append_utf8(encoded, character);
    const bool is_sound = encoded == before.substr(0, before.size() - rest.size());
    append_utf8(result, is_sound ? character : replacement);
  }
  return result;
}

std::string text_of(const Report::Subject& subject) {
  std::string text;
  for (const Diagnostic& each : subject.diagnostics) text += to_text(each);
  return text;
}

void write_case(const Report::Subject& subject, bool has_failed, xml::Writer& out) {
  const auto test_case = out.element(
      "testcase",
      {{"classname", "oddsmith"}, {"name", subject.path.empty() ? "oddsmith" : subject.path}});
  out.optional_attribute("file", subject.path);
  const std::string text = text_of(subject);
  if (!has_failed) {
    if (!text.empty()) out.leaf("system-out", {}, text);
    return;
  }
  auto cause = std::find_if(subject.diagnostics.begin(), subject.diagnostics.end(), is_error);
  if (cause == subject.diagnostics.end()) cause = subject.diagnostics.begin();
  const auto failure = out.element("failure");
  if (cause == subject.diagnostics.end()) return;
  out.attribute("message", cause->message);
  out.attribute("type", cause->code);
  out.text(text);
}

}  // namespace

std::string to_junit(const Report& report, Outcome outcome) {
  std::vector<Report::Subject> subjects = report.subjects();
  // Remarks on the run as a whole are no test.
  std::string remarks;
  std::erase_if(subjects, [&](const Report::Subject& each) {
    const bool is_remark = each.path.empty() && !has_error(each);
    if (is_remark) remarks = text_of(each);
    return is_remark;
  });
  if (subjects.empty()) subjects.emplace_back();
  const auto with_errors = std::count_if(subjects.begin(), subjects.end(), has_error);
  const bool blames_first = outcome == Outcome::failure && with_errors == 0;
  const std::string tests = std::to_string(subjects.size());
  const std::string failures = std::to_string(blames_first ? 1 : with_errors);

  xml::Writer out;
  {
    const xml::Writer::Attributes totals{
        {"name", "oddsmith"}, {"tests", tests}, {"failures", failures}, {"errors", "0"}};
    const auto suites = out.element("testsuites", totals);
    const auto suite = out.element("testsuite", totals);
    for (const Report::Subject& each : subjects)
      write_case(each, has_error(each) || (blames_first && &each == &subjects.front()), out);
    if (!remarks.empty()) out.leaf("system-out", {}, remarks);
  }
  return with_only_xml_characters(std::move(out).finish());
}

}  // namespace oddsmith::reports
