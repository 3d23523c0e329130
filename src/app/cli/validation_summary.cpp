#include "app/cli/validation_summary.hpp"

#include <fmt/core.h>

#include "core/diagnostics/codes.hpp"

namespace oddsmith::cli {
namespace {

std::string remark_on(const Unchecked& unchecked) {
  std::vector<std::string> parts;
  if (unchecked.constraints > 0) parts.push_back(pluralize(unchecked.constraints, "constraint"));
  if (unchecked.xml_models > 0) parts.push_back(pluralize(unchecked.xml_models, "xml-model"));
  if (unchecked.dtds > 0) parts.push_back(pluralize(unchecked.dtds, "DTD"));
  return parts.empty() ? "" : "; not checked: " + join(parts, ", ");
}

}  // namespace

void ValidationSummary::add(const DocumentResult& result) {
  ++documents_;
  invalid_ += result.errors > 0 ? 1 : 0;
  errors_ += result.errors;
  std::map<std::pair<Severity, std::string>, std::size_t> found;
  for (const Diagnostic& each : result.diagnostics) {
    if (each.severity == Severity::warning) ++warnings_;
    if (each.severity != Severity::note) ++found[{each.severity, each.code}];
  }
  for (const auto& [code, findings] : found) {
    by_code_[code].findings += findings;
    ++by_code_[code].documents;
  }
}

std::string ValidationSummary::counts_by_code() const {
  if (constexpr std::size_t many = 5; documents_ < many || by_code_.empty()) return {};
  std::vector<std::pair<std::pair<Severity, std::string>, Count>> rows(by_code_.begin(),
                                                                       by_code_.end());
  std::stable_sort(rows.begin(), rows.end(), [](const auto& a, const auto& b) {
    return std::pair(a.first.first, a.second.findings) >
           std::pair(b.first.first, b.second.findings);
  });
  std::string text = "\n";
  std::size_t counted_errors = 0;
  for (const auto& [code, count] : rows) {
    text += fmt::format("{:>7} {:<22} {:<7} in {}\n", count.findings, code.second,
                        name_of(code.first), pluralize(count.documents, "document"));
    if (code.first == Severity::error) counted_errors += count.findings;
  }
  if (errors_ > counted_errors)
    text += fmt::format("{:>7} past --max-errors\n", errors_ - counted_errors);
  return text;
}

std::string ValidationSummary::closing_line(const Unchecked& unchecked) const {
  const std::string rest =
      (warnings_ == 0 ? "" : "; " + pluralize(warnings_, "warning")) + remark_on(unchecked);
  if (invalid_ == 0) return fmt::format("{} valid{}", pluralize(documents_, "document"), rest);
  return fmt::format("{} in {} of {}{}", pluralize(errors_, "error"), invalid_,
                     pluralize(documents_, "document"), rest);
}

std::string progress_bar(std::string_view verb, std::size_t done, std::size_t total) {
  constexpr std::size_t width = 30;
  const std::string filled(width * done / std::max({total, done, std::size_t{1}}), '#');
  return fmt::format("[{:-<{}}] {} {} of {}", filled, width, verb, done, total);
}

}  // namespace oddsmith::cli
