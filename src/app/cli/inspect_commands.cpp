#include "app/cli/code_help.hpp"
#include "app/cli/options.hpp"
#include "app/cli/program.hpp"
#include "app/cli/project_options.hpp"
#include "app/cli/report.hpp"
#include "app/cli/watch.hpp"
#include "core/base/text.hpp"
#include "core/diagnostics/error.hpp"

namespace oddsmith::cli {
namespace {

struct CheckCommand {
  commands::InspectRequest request{.source = ""};
  p4::TagSetSelection selection;
  StringList expected;
  bool watches = false;
};

struct ExplainCommand {
  commands::InspectRequest request;
  std::string query;
  std::string code;
};

std::string prefix_for(const Place& whole) { return whole.file.empty() ? "" : whole.file + ": "; }

/// In a project, `whole` names the ODD that an answer is about.
ExitCode run_check(const CheckCommand& command, const Place& whole, const Console& console,
                   Host& inputs) {
  commands::CheckResult result = commands::check(command.request, inputs);
  const ExitCode status = console.report(result.diagnostics, true);
  if (!result.conformance) return status;
  const std::string_view conformance = name_for(lint::conformance_names, *result.conformance);
  console.print(sanitize_for_terminal(prefix_for(whole).append(conformance)));
  console.print(
      sanitize_for_terminal(commands::describe_conformance(*result.conformance, result.sources)));
  console.emit_note(Code::standing, conformance, whole);
  for (const auto& source : result.sources) console.emit_note(Code::source, source, whole);
  const std::string report = as_report(
      {{Code::extension, "Added in other namespaces", result.additions},
       {Code::renamed, "Renamed", result.renames},
       {Code::unclean,
        result.additions.empty() ? "Not allowed by the source"
                                 : "Without those, not allowed by the source",
        result.violations},
       {Code::perhaps_unclean, "Perhaps not allowed by the source", result.possible_violations}},
      console);
  if (!report.empty()) console.print(report.substr(0, report.size() - 1));
  return std::max(status, console.expect("standing", conformance, command.expected, whole));
}

ExitCode run_check_dtd(const CheckCommand& command, const Place& whole, const Console& console,
                       Host& inputs) {
  const commands::LegacyResult result =
      commands::check_dtd(command.request, command.selection, inputs);
  const ExitCode status = console.report(result.diagnostics, true);
  if (!result.conformance) return status;
  const std::string conformance(name_for(commands::dtd_conformance_names, *result.conformance));
  console.emit_note(Code::standing, conformance, whole);
  console.print(trim(sanitize_for_terminal(prefix_for(whole)) + conformance + '\n' +
                     result.summary + '\n' + as_report(result.sections, console)));
  return std::max(status, console.expect("standing", conformance, command.expected, whole));
}

/// --source has another meaning, and another default, for each kind.
ExitCode run_either_check(CheckCommand command, const Place& whole, const Context& context,
                          Host& inputs) {
  if (!command.request.source.empty()) command.selection.driver = command.request.source;
  command.request = project::with_default_source(std::move(command.request));
  const Console console = context.console.about(command.request.odd);
  return commands::is_dtd_project(command.request.odd, command.request.sources, inputs)
             ? run_check_dtd(command, whole, console, inputs)
             : run_check(command, whole, console, inputs);
}

ExitCode check_project(const CheckCommand& command, const Context& context, Host& inputs) {
  const auto project = open_project("FILE or --base", context, inputs);
  if (!project) return usage;
  const std::vector<ProjectOdd> odds = odds_of(*project, context, inputs);
  ExitCode status = odds.empty() ? usage : ok;
  std::set<std::string> done;
  for (const ProjectOdd& odd : odds) {
    if (!done.insert(odd.path).second) continue;
    if (done.size() > 1) context.console.print("");
    CheckCommand one = command;
    one.request = project::with_settings(command.request, *project);
    one.request.odd = odd.path;
    status = std::max(status, run_either_check(std::move(one), {odd.path}, context, inputs));
  }
  return status;
}

ExitCode run_check_command(const CheckCommand& command, const Context& context) {
  const auto work = [&](Host& inputs) {
    const bool is_of_project = command.request.odd.empty() && command.selection.is_empty();
    return is_of_project ? check_project(command, context, inputs)
                         : run_either_check(command, {}, context, inputs);
  };
  return command.watches ? run_on_change(work, context) : work(context.host);
}

ExitCode run_explain_code(const ExplainCommand& command, const Console& console) {
  if (!command.request.odd.empty())
    throw DiagnosticError(Code::usage, "--code takes no FILE and no NAME",
                          "give either these or --code");
  const std::string explanation = explain_code(command.code);
  console.print(explanation);
  console.emit_note(Code::explanation, info_for(find_code(command.code).value()).explanation);
  return ok;
}

ExitCode run_explain(const ExplainCommand& command, const Context& context) {
  const Console console = context.console.about(command.request.odd);
  if (!command.code.empty()) return run_explain_code(command, console);
  if (command.request.odd.empty())
    throw DiagnosticError(Code::usage, "FILE is required", "see 'oddsmith explain --help'");
  if (command.query.empty())
    throw DiagnosticError(Code::usage, "NAME is required", "see 'oddsmith explain --help'");
  const commands::ExplainResult result =
      commands::explain(command.request, command.query, context.host);
  const ExitCode status = console.report(result.diagnostics);
  if (result.lines.empty()) return status;
  for (const auto& line : result.lines) {
    if (line.depth == 0 && &line != &result.lines.front()) console.print("");
    const std::string text = std::string(std::size_t{2} * line.depth, ' ') + line.text;
    console.print(with_location(text, line.place));
    console.emit_note(Code::explanation, text, line.place);
  }
  return result.is_allowed ? ok : invalid_input;
}

Options inspection_options(commands::InspectRequest& request) {
  return {{"FILE", "FILE", "An ODD, a DTD, or a document with a DOCTYPE", &request.odd},
          source_option(request.source),
          spec_option(request.spec),
          language_option(request.language),
          {"--full", "", "Show long lists of names in full", Switch{&request.lists_all}}};
}

}  // namespace

Command check_command() {
  const auto values = std::make_shared<CheckCommand>();
  return {
      "check",
      "Find the mistakes in an ODD, and see whether it conforms to its source",
      inspection_options(values->request) +
          Options{strict_option(values->request.strict), disable_option(values->request.disabled),
                  expect_option(commands::conformance_names(), values->expected),
                  watch_option(values->watches)} +
          tag_set_options(values->selection) + extension_file_options(values->selection),
      [values](const Context& context) {
        values->request.sources = context.sources;
        return run_check_command(*values, context);
      },
      {{"Fail on any warning, and unless the ODD conforms to the TEI",
        "oddsmith check novels.odd --strict --expect conformant,extension"}}};
}

Command explain_command() {
  const auto values = std::make_shared<ExplainCommand>();
  StringList codes;
  for (const CodeInfo& each : all_codes()) codes.emplace_back(each.name);
  return {"explain",
          "Show what a schema allows for an element or an attribute, and why",
          inspection_options(values->request) +
              Options{{"NAME", "", "p, p/@rend, p/hi, or a class, a macro, a datatype or a module",
                       &values->query},
                      {.names = "--code",
                       .value = "CODE",
                       .help = "Explain the code of a diagnostic instead; this needs no FILE",
                       .target = &values->code,
                       .suggestions = codes}},
          [values](const Context& context) {
            values->request.sources = context.sources;
            return run_explain(*values, context);
          },
          {{"See where an attribute comes from", "oddsmith explain novels.odd p/@rend"},
           {"Ask whether one element can be in another", "oddsmith explain novels.odd p/hi"},
           {"Read what a warning means", "oddsmith explain --code unknown-name"}}};
}

}  // namespace oddsmith::cli
