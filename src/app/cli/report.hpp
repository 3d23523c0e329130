#pragma once

#include "app/cli/console.hpp"
#include "app/commands/legacy.hpp"

namespace oddsmith::cli {

/// The text for people. Programs are told of each line on the way.
std::string as_report(const std::vector<commands::Section>& parts, const Console& console);

/// Whether a text opens as a report with such parts does.
bool is_report(std::string_view text, const std::vector<commands::Section>& parts);

}  // namespace oddsmith::cli
