#pragma once

#include "cli/console.hpp"
#include "driver/legacy.hpp"

namespace oddsmith::cli {

/// The text for people. Programs are told of each line on the way.
std::string as_report(const std::vector<driver::Section>& parts, const Console& console);

}  // namespace oddsmith::cli
