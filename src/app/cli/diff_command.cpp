#include <fmt/core.h>

#include "app/cli/options.hpp"
#include "app/cli/output_folder.hpp"
#include "app/cli/program.hpp"
#include "app/commands/diff.hpp"
#include "core/base/path.hpp"
#include "core/base/text.hpp"
#include "core/diagnostics/error.hpp"
#include "core/host/host.hpp"
#include "output/schema_writers/header_comment.hpp"

namespace oddsmith::cli {
namespace {

struct DiffCommand {
  DiffRequest request;
  std::string spec_of_both;
  std::string witness_folder;
  StringList expected;
};

struct Heading {
  Change::Effect effect;
  Code code;
  std::string_view heading;
};

constexpr std::array<Heading, 6> sections{{
    {Change::Effect::renamed, Code::renamed, "Renamed"},
    {Change::Effect::lost, Code::lost, "No longer allowed"},
    {Change::Effect::gained, Code::gained, "Newly allowed"},
    {Change::Effect::perhaps_lost, Code::perhaps_lost, "Perhaps no longer allowed"},
    {Change::Effect::perhaps_gained, Code::perhaps_gained, "Perhaps newly allowed"},
    {Change::Effect::constraint, Code::constraint,
     "Schematron constraints, which do not count for the verdict"},
}};

std::string_view meaning_of(Verdict verdict) {
  switch (verdict) {
    case Verdict::same: return "Both schemas accept the same documents.";
    case Verdict::narrower:
      return "The old schema accepts every document that the new one does, and more.";
    case Verdict::wider:
      return "The new schema accepts every document that the old one does, and more.";
    case Verdict::overlapping: return "Each schema accepts documents that the other rejects.";
    case Verdict::renamed: return "Both schemas accept the same documents, apart from names.";
    case Verdict::undecided: break;
  }
  return "Oddsmith could not decide whether one schema accepts every document that the other does.";
}

void print(const DiffResult& result, Verdict verdict, bool is_full, const Console& console) {
  console.print(name_of(verdict));
  console.print(meaning_of(verdict));
  console.emit_note(Code::verdict, name_of(verdict));
  for (const auto& [effect, code, heading] : sections) {
    bool is_first = true;
    for (const Change& change : result.changes) {
      if (change.effect != effect) continue;
      if (std::exchange(is_first, false)) console.print(fmt::format("\n{}:", heading));
      console.print(with_location("  " + change.text,
                                  change.is_in_source && !is_full ? Place{} : change.place));
      console.emit_note(code, change.text, change.place);
    }
  }
}

/// A witness of an earlier run would be taken for one of this.
void write_witnesses(const DiffResult& result, const std::string& folder, const Context& context) {
  const Console& console = context.console;
  const OutputFolder destination(folder, context);
  const std::vector<OutputFile> witnesses{{"only-old.xml", result.only_old},
                                          {"only-new.xml", result.only_new}};
  const std::vector<std::string> own = destination.own_among(witnesses);
  std::vector<OutputFile> files;
  StaleFiles stale;
  for (const auto& [name, witness] : witnesses) {
    if (witness.empty()) {
      auto& names = contains(own, name) ? stale.own : stale.doubtful;
      names.push_back(name);
    } else {
      files.push_back({name, witness + std::string(schema_writers::closing_mark)});
    }
  }
  if (!files.empty()) console.print("");
  report_backups(destination.write(files, {}, own, stale), console);
  for (const auto& file : files)
    console.print("wrote " + (Path(folder) / file.name).normalized().string());
}

ExitCode run_diff(const DiffCommand& command, const Context& context) {
  const Console console = context.console.about(command.request.after.schema);
  DiffResult result = commands::diff(command.request, context.host);
  if (command.witness_folder.empty())
    std::erase_if(result.diagnostics,
                  [](const Diagnostic& each) { return has_code(each, Code::no_witness); });
  if (!result.verdict) return console.report(result.diagnostics);
  const Verdict verdict = *result.verdict;
  print(result, verdict, command.request.lists_all, console);
  console.report(result.diagnostics);
  if (!command.witness_folder.empty()) write_witnesses(result, command.witness_folder, context);
  if (command.expected.empty()) return verdict == Verdict::same ? ok : invalid_input;
  return console.expect("verdict", name_of(verdict), command.expected);
}

}  // namespace

Command diff_command() {
  const auto values = std::make_shared<DiffCommand>();
  DiffRequest& request = values->request;
  return {
      "diff",
      "Compare two schemas by the documents that they accept",
      {{"OLD", "FILE", "An ODD, a .rng, a .rnc, a .dtd, or a whole source such as tei:4.11.0",
        &request.before.schema, required},
       {"NEW", "FILE", "The new schema, in any of these forms", &request.after.schema, required},
       {"--witness", "DIR", "Write only-old.xml and only-new.xml there", &values->witness_folder},
       expect_option({"same", "narrower", "wider", "overlapping", "renamed", "undecided"},
                     values->expected, " (default: same)"),
       {"--full", "", "Show long lists of names in full, and the lines of sources too",
        Switch{&request.lists_all}},
       source_option(request.source),
       spec_option(values->spec_of_both),
       {"--old-source", "SOURCE", "Build the old ODD on this, whatever source it names",
        &request.before.source},
       {"--new-source", "SOURCE", "The same for the new ODD", &request.after.source},
       {"--old-spec", "IDENT", "--spec for the old ODD alone", &request.before.spec},
       {"--new-spec", "IDENT", "--spec for the new ODD alone", &request.after.spec}},
      [values](const Context& context) {
        values->request.sources = context.sources;
        for (auto* operand : {&values->request.before, &values->request.after}) {
          if (operand->spec.empty()) operand->spec = values->spec_of_both;
        }
        return run_diff(*values, context);
      },
      {{"See what a new release of the TEI will break",
        "oddsmith diff novels.odd novels.odd --old-source tei:4.4.0 --new-source tei:4.11.0"},
       {"Fail unless the ODD allows only what the TEI does",
        "oddsmith diff tei:4.11.0 novels.odd --expect same,narrower"}}};
}

}  // namespace oddsmith::cli
