#include "app/cli/report.hpp"

#include <fmt/core.h>

namespace oddsmith::cli {

std::string as_report(const std::vector<commands::Section>& parts, const Console& console) {
  std::string report;
  for (const auto& [code, heading, remarks] : parts) {
    if (!remarks.empty()) report += fmt::format("\n{}:\n", heading);
    for (const auto& remark : remarks) {
      report += with_location("  " + remark.text, remark.place) + '\n';
      if (!remark.hint.empty()) report += sanitize_for_terminal("    hint: " + remark.hint) + '\n';
      console.emit_note(code, remark.text, remark.place);
    }
  }
  return report;
}

bool is_report(std::string_view text, const std::vector<commands::Section>& parts) {
  return std::any_of(parts.begin(), parts.end(), [&](const commands::Section& part) {
    return text.starts_with(part.heading + ":\n  ");
  });
}

}  // namespace oddsmith::cli
