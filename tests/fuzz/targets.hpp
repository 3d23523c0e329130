#pragma once

#include <string>
#include <string_view>

namespace oddsmith::fuzz {

/// Gives one input to a parser, and to all that follows it. Bad input must end in a diagnostic, so
/// an exception that escapes is a finding, like a crash. Throws if there is no such target.
void run(std::string_view target, const std::string& input);

}  // namespace oddsmith::fuzz
