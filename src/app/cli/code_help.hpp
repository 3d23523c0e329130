#pragma once

#include <string>
#include <string_view>

/// This header prints the table of diagnostic codes for people: one code, or the manual's page.
namespace oddsmith::cli {

/// Throws DiagnosticError if there is no such code.
std::string explain_code(std::string_view name);

/// Returns docs/reference/codes.md.
std::string codes_page();

}  // namespace oddsmith::cli
