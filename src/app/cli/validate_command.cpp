#include <fmt/core.h>

#include <chrono>
#include <climits>

#include "app/cli/options.hpp"
#include "app/cli/program.hpp"
#include "app/commands/validate.hpp"
#include "core/base/text.hpp"

namespace oddsmith::cli {
namespace {

class Summary {
 public:
  void add(const DocumentResult& result) {
    ++documents_;
    invalid_ += result.errors > 0 ? 1 : 0;
    errors_ += result.errors;
    for (const Diagnostic& each : result.diagnostics)
      warnings_ += each.severity == Severity::warning ? 1 : 0;
  }

  bool is_empty() const { return documents_ == 0; }

  std::string summary() const {
    const std::string warnings = warnings_ == 0 ? "" : "; " + pluralize(warnings_, "warning");
    if (invalid_ == 0)
      return fmt::format("{} valid{}", pluralize(documents_, "document"), warnings);
    return fmt::format("{} in {} of {}{}", pluralize(errors_, "error"), invalid_,
                       pluralize(documents_, "document"), warnings);
  }

 private:
  std::size_t documents_ = 0;
  std::size_t invalid_ = 0;
  std::size_t errors_ = 0;
  std::size_t warnings_ = 0;
};

std::string remark_on(const Unchecked& unchecked) {
  std::vector<std::string> parts;
  if (unchecked.constraints > 0) parts.push_back(pluralize(unchecked.constraints, "constraint"));
  if (unchecked.xml_models > 0) parts.push_back(pluralize(unchecked.xml_models, "xml-model"));
  if (unchecked.dtds > 0) parts.push_back(pluralize(unchecked.dtds, "DTD"));
  return parts.empty() ? "" : "; not checked: " + join(parts, ", ");
}

ExitCode run_validate(const ValidateRequest& request, const Context& context) {
  const Console& console = context.console;
  using Clock = std::chrono::steady_clock;
  ExitCode status = ok;
  Summary totals;
  Repeats repeats;
  Unchecked unchecked;
  auto last_shown = Clock::now();
  const auto report = [&](const std::vector<Diagnostic>& diagnostics) {
    if (diagnostics.empty()) return;
    console.show_status("");
    status = std::max(
        status, console.report_part(diagnostics, request.max_errors == 0 ? nullptr : &repeats));
  };
  const auto on_document = [&](const DocumentResult& result, std::size_t number,
                               std::size_t count) {
    report(result.diagnostics);
    totals.add(result);
    if (Clock::now() - last_shown < std::chrono::milliseconds(100)) return;
    last_shown = Clock::now();
    console.show_status(fmt::format("checked {} of {}", number, count));
  };
  commands::validate(request,
                     {[&](const Diagnostic& diagnostic) { report({diagnostic}); }, on_document,
                      [&](const Unchecked& counts) { unchecked = counts; }},
                     context.host);
  console.show_status("");
  console.report(repeats.rest());
  if (!totals.is_empty()) console.print(totals.summary() + remark_on(unchecked));
  return status;
}

}  // namespace

Command validate_command() {
  const auto request = std::make_shared<ValidateRequest>();
  return {
      "validate",
      "Check documents against an ODD, RELAX NG, Schematron or a DTD",
      {{"DOCUMENT", "FILE", "Files, and folders to search", &request->documents, required},
       {"--schema", "FILE", "An ODD, a .rng, a .sch or a .dtd (default: what each document names)",
        &request->schema},
       source_option(request->source),
       spec_option(request->spec),
       {"-j,--jobs", "N", "Documents to check at once (default: one for each core)",
        Number{[request](int count) { request->jobs = static_cast<unsigned>(count); }, 1, 1024}},
       {"--max-errors", "N", "Errors to show for each document; 0 for all (default: 1000)",
        Number{[request](int count) { request->max_errors = static_cast<std::size_t>(count); }, 0,
               INT_MAX}},
       {"--no-xinclude", "", "Check xi:include as an element like any other",
        Switch{&request->xinclude, false}},
       {"--no-schematron", "", "Check only the grammar", Switch{&request->schematron, false}},
       {"--phase", "NAME", "The phase of Schematron, or #ALL (default: the schema's)",
        &request->phase},
       strict_option(request->strict),
       disable_option(request->disabled)},
      [request](const Context& context) {
        request->sources = context.sources;
        return run_validate(*request, context);
      },
      {{"Check a folder against an ODD", "oddsmith validate --schema novels.odd texts/"},
       {"Check it against what each document names", "oddsmith validate texts/"}}};
}

}  // namespace oddsmith::cli
