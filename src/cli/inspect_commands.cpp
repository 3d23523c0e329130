#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/options.hpp"
#include "cli/report.hpp"

namespace oddsmith::cli {
namespace {

struct CheckCommand {
  driver::InspectRequest request{.source = ""};
  legacy::Selection selection;
  Strings expected;
};

struct ExplainCommand {
  driver::InspectRequest request;
  std::string query;
};

Status run_check(const CheckCommand& command, const Console& console) {
  driver::CheckResult result = driver::check(command.request, Disk());
  const Status status = console.report(result.diagnostics, true);
  if (result.standing.empty()) return status;
  console.say(result.standing);
  console.say(printable(meaning_of(result)));
  console.tell_programs("standing", result.standing);
  for (const auto& source : result.sources) console.tell_programs("source", source);
  const std::string report =
      as_report({{"extension", "Added in other namespaces", result.additions},
                 {"renamed", "Renamed", result.renames},
                 {"unclean",
                  result.additions.empty() ? "Not allowed by the source"
                                           : "Without those, not allowed by the source",
                  result.excesses},
                 {"perhaps-unclean", "Perhaps not allowed by the source", result.doubts}},
                console);
  if (!report.empty()) console.say(report.substr(0, report.size() - 1));
  return std::max(status, console.expect("standing", result.standing, command.expected));
}

Status run_check_dtd(const CheckCommand& command, const Console& console) {
  const driver::LegacyResult result = driver::check_dtd(command.request, command.selection);
  const Status status = console.report(result.diagnostics, true);
  if (result.outcome.empty()) return status;
  console.tell_programs("standing", result.outcome);
  console.say(
      trim(result.outcome + '\n' + result.summary + '\n' + as_report(result.sections, console)));
  return std::max(status, console.expect("standing", result.outcome, command.expected));
}

/// --source has another meaning, and another default, for each kind.
Status run_either_check(CheckCommand command, const Context& context) {
  driver::InspectRequest& request = command.request;
  request.sources = context.sources;
  request.source.empty() ? void(request.source = driver::InspectRequest().source)
                         : void(command.selection.driver = request.source);
  return driver::is_dtd_project(request.odd, request.sources)
             ? run_check_dtd(command, context.console)
             : run_check(command, context.console);
}

Status run_explain(const ExplainCommand& command, const Console& console) {
  const driver::ExplainResult result = driver::explain(command.request, command.query, Disk());
  const Status status = console.report(result.diagnostics);
  if (result.lines.empty()) return status;
  for (const auto& line : result.lines) {
    if (line.depth == 0 && &line != &result.lines.front()) console.say("");
    const std::string text = std::string(std::size_t{2} * line.depth, ' ') + line.text;
    console.say(placed(text, line.place));
    console.tell_programs("explanation", text, line.place);
  }
  return result.is_allowed ? done : input_fault;
}

Options inspection_options(driver::InspectRequest& request, Option::Need need) {
  return {{"FILE", "FILE", "The ODD, or a DTD or a document that has one", &request.odd, need},
          source_option(request.source),
          spec_option(request.spec),
          language_option(request.language),
          {"--full", "", "Cut no list of names short", Switch{&request.lists_all}}};
}

}  // namespace

Command check_command() {
  const auto values = std::make_shared<CheckCommand>();
  return {
      "check",
      "Find the faults of an ODD, and how it stands to its source",
      inspection_options(values->request, Option::Need::optional) +
          Options{strict_option(values->request.strict), disable_option(values->request.disabled),
                  expect_option(driver::standing_names(), values->expected)} +
          tag_set_options(values->selection) + extension_file_options(values->selection),
      [values](const Context& context) { return run_either_check(*values, context); },
      {{"Fail on any warning, and unless the ODD conforms to the TEI",
        "oddsmith check novels.odd --strict --expect conformant,extension"}}};
}

Command explain_command() {
  const auto values = std::make_shared<ExplainCommand>();
  return {"explain",
          "Say what a schema allows of an element or an attribute, and why",
          inspection_options(values->request, required) +
              Options{{"NAME", "", "p, p/@rend, p/hi, or a class, a macro, a datatype or a module",
                       &values->query, required}},
          [values](const Context& context) {
            values->request.sources = context.sources;
            return run_explain(*values, context.console);
          },
          {{"See where an attribute comes from", "oddsmith explain novels.odd p/@rend"},
           {"Ask whether one element can be in another", "oddsmith explain novels.odd p/hi"}}};
}

}  // namespace oddsmith::cli
