#include "app/cli/code_help.hpp"

#include <fmt/core.h>

#include "core/diagnostics/error.hpp"
#include "core/diagnostics/suggestions.hpp"

namespace oddsmith::cli {
namespace {

struct KindHeading {
  CodeKind kind;
  std::string_view singular;
  std::string_view heading;
  std::string_view introduction;
};

constexpr std::array<KindHeading, 4> kind_headings{{
    {CodeKind::error, "error", "Errors", "An error makes the command fail."},
    {CodeKind::warning, "warning", "Warnings",
     "A warning does not make the command fail, unless you give `--strict`. "
     "You can [switch it off](diagnostics.md#switching-warnings-off)."},
    {CodeKind::note, "note", "Notes", "A note only informs you. `--strict` leaves it as it is."},
    {CodeKind::answer, "answer", "Answers",
     "With `--message-format json`, the answer of a command comes as notes with these codes."},
}};

std::string fill_lines(std::string_view text) {
  constexpr std::size_t width = 80;
  std::string filled;
  std::size_t line_start = 0;
  for (const std::string_view word : split_whitespace(text)) {
    if (filled.size() - line_start + word.size() >= width) {
      filled += '\n';
      line_start = filled.size();
    } else if (!filled.empty()) {
      filled += ' ';
    }
    filled += word;
  }
  return filled;
}

}  // namespace

std::string explain_code(std::string_view name) {
  const std::optional<Code> code = find_code(name);
  if (!code) {
    StringViews names;
    for (const CodeInfo& each : all_codes()) names.push_back(each.name);
    throw DiagnosticError(Code::usage, fmt::format("no diagnostic has the code '{}'", name),
                          did_you_mean(name, names, "'oddsmith generate codes' lists them all"),
                          Blame::environment);
  }
  const CodeInfo& info = info_for(*code);
  const KindHeading& kind = kind_headings.at(static_cast<std::size_t>(info.kind));
  return fmt::format("{} ({})\n\n{}", info.name, kind.singular, fill_lines(info.explanation));
}

std::string codes_page() {
  std::string page =
      "# Codes\n\n"
      "<!-- This page is made by `oddsmith generate codes`. Change src/core/diagnostics/codes.cpp "
      "instead. -->\n\n"
      "Every [diagnostic](diagnostics.md) has one of these codes. To read about one in the "
      "terminal:\n\n"
      "```\noddsmith explain --code unknown-name\n```\n";
  for (const KindHeading& kind : kind_headings) {
    page += fmt::format("\n## {}\n\n{}\n\n| Code | Meaning |\n|---|---|\n", kind.heading,
                        kind.introduction);
    for (const CodeInfo& each : all_codes()) {
      if (each.kind == kind.kind)
        page += fmt::format("| `{}` | {} |\n", each.name, each.explanation);
    }
  }
  return page;
}

}  // namespace oddsmith::cli
