#include <fmt/core.h>

#include <filesystem>

#include "base/output.hpp"
#include "cli/commands.hpp"

namespace oddsmith::cli {
namespace {

namespace fs = std::filesystem;

std::string as_report(const std::vector<driver::Section>& parts, const Console& console) {
  std::string report;
  for (const auto& [code, heading, remarks] : parts) {
    if (!remarks.empty()) report += fmt::format("\n{}:\n", heading);
    for (const auto& remark : remarks) {
      report += placed("  " + remark.text, remark.place) + '\n';
      console.tell_programs(code, remark.text, remark.place);
    }
  }
  return report;
}

void write_unless_input(const fs::path& folder, const std::vector<OutputFile>& files,
                        const std::vector<std::string>& inputs) {
  for (const auto& file : files) {
    std::error_code absent;
    if (std::any_of(inputs.begin(), inputs.end(),
                    [&](auto& input) { return fs::equivalent(folder / file.name, input, absent); }))
      throw Failure("usage",
                    fmt::format("the output would overwrite '{}', which is an input",
                                (folder / file.name).lexically_normal().string()),
                    "choose another place with -o", Blame::environment);
  }
  write_atomically(folder.string(), files);
}

/// To standard output if no file is named.
Status deliver_one(driver::LegacyResult result, const std::string& output, const Console& console) {
  const Status status = console.report(result.diagnostics);
  if (result.files.empty()) return status;
  if (output.empty()) {
    Console::write(result.files.front().bytes);
    return status;
  }
  const fs::path path(output);
  result.files.front().name = path.filename().string();
  write_unless_input(path.has_parent_path() ? path.parent_path() : ".", result.files,
                     result.inputs);
  console.say("wrote " + printable(output));
  return status;
}

}  // namespace

Status run_flatten(const FlattenCommand& command, const Console& console) {
  return deliver_one(driver::flatten(command.request), command.output, console);
}

Status run_import(const ImportCommand& command, const Console& console) {
  return deliver_one(driver::import_dtd(command.request), command.output, console);
}

Status run_migrate(const driver::MigrateRequest& request, const Console& console) {
  driver::LegacyResult result = driver::migrate(request);
  const Status status = console.report(result.diagnostics);
  if (result.files.empty()) return status;
  const std::string report = std::string(trim(as_report(result.sections, console))) + '\n';
  result.files.push_back({"migration-report.txt", report});
  write_unless_input(request.folder, result.files, result.inputs);
  console.say(report);
  console.say(fmt::format("wrote {} to {}", counted(result.files.size(), "file"),
                          printable(request.folder)));
  return status;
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

}  // namespace oddsmith::cli
