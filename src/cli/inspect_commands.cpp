#include <fmt/core.h>

#include "base/text.hpp"
#include "cli/commands.hpp"

namespace oddsmith::cli {
namespace {

void print(std::string_view heading, std::string_view code,
           const std::vector<driver::Remark>& remarks, const Console& console) {
  if (!remarks.empty()) console.say(fmt::format("\n{}:", heading));
  for (const auto& remark : remarks) {
    console.say(placed("  " + remark.text, remark.place));
    if (!remark.hint.empty()) console.say(printable("    hint: " + remark.hint));
    console.tell_programs(code, remark.text, remark.place);
  }
}

}  // namespace

Status run_check(const CheckCommand& command, const Console& console) {
  driver::CheckResult result = driver::check(command.request, Disk());
  const Status status = console.report(result.diagnostics, true);
  if (result.standing.empty()) return status;
  console.say(result.standing);
  console.say(printable(meaning_of(result)));
  console.tell_programs("standing", result.standing);
  for (const auto& source : result.sources) console.tell_programs("source", source);
  print("Added in other namespaces", "extension", result.additions, console);
  print("Renamed", "renamed", result.renames, console);
  print(result.additions.empty() ? "Not allowed by the source"
                                 : "Without those, not allowed by the source",
        "unclean", result.excesses, console);
  print("Perhaps not allowed by the source", "perhaps-unclean", result.doubts, console);
  return std::max(status, console.expect("standing", result.standing, command.expected));
}

Status run_explain(const ExplainCommand& command, const Console& console) {
  const driver::ExplainResult result = driver::explain(command.request, command.query, Disk());
  if (result.lines.empty()) return console.report(result.diagnostics);
  for (const auto& line : result.lines) {
    if (line.depth == 0 && &line != &result.lines.front()) console.say("");
    const std::string text = std::string(std::size_t{2} * line.depth, ' ') + line.text;
    console.say(placed(text, line.place));
    console.tell_programs("explanation", text, line.place);
  }
  return result.is_allowed ? done : input_fault;
}

}  // namespace oddsmith::cli
