#pragma once

#include "app/cli/console.hpp"
#include "app/commands/legacy.hpp"

/// This header prints the sections that the answers of `check` and `migrate` are made of.
namespace oddsmith::cli {

/// Returns the text for people. With JSON output, it also prints each line as a note.
std::string as_report(const std::vector<commands::Section>& parts, const Console& console);

/// Returns whether a text opens as a report with such parts does.
bool is_report(std::string_view text, const std::vector<commands::Section>& parts);

}  // namespace oddsmith::cli
