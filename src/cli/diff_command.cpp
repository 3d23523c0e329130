#include <fmt/core.h>

#include <filesystem>

#include "base/failure.hpp"
#include "base/file_system.hpp"
#include "base/output.hpp"
#include "base/text.hpp"
#include "cli/commands.hpp"

namespace oddsmith::cli {
namespace {

struct Section {
  Change::Effect effect;
  std::string_view code;
  std::string_view heading;
};

constexpr std::array<Section, 6> sections{{
    {Change::Effect::renamed, "renamed", "Renamed"},
    {Change::Effect::lost, "lost", "No longer allowed"},
    {Change::Effect::gained, "gained", "Newly allowed"},
    {Change::Effect::perhaps_lost, "perhaps-lost", "Perhaps no longer allowed"},
    {Change::Effect::perhaps_gained, "perhaps-gained", "Perhaps newly allowed"},
    {Change::Effect::constraint, "constraint",
     "Schematron constraints, which the verdict leaves aside"},
}};

std::string_view meaning_of(Verdict verdict) {
  switch (verdict) {
    case Verdict::same: return "Both schemas accept the same documents.";
    case Verdict::narrower:
      return "The old schema accepts every document that the new one does, and more.";
    case Verdict::wider:
      return "The new schema accepts every document that the old one does, and more.";
    case Verdict::overlapping: return "Each schema accepts documents that the other rejects.";
    case Verdict::renamed: return "Both schemas accept the same documents, but for names.";
    case Verdict::undecided: break;
  }
  return "It could not be settled whether one schema accepts every document that the other does.";
}

void print(const DiffResult& result, Verdict verdict, bool is_full, const Console& console) {
  console.say(name_of(verdict));
  console.say(meaning_of(verdict));
  console.tell_programs("verdict", name_of(verdict));
  for (const auto& [effect, code, heading] : sections) {
    bool is_first = true;
    for (const Change& change : result.changes) {
      if (change.effect != effect) continue;
      if (std::exchange(is_first, false)) console.say(fmt::format("\n{}:", heading));
      console.say(
          placed("  " + change.text, change.is_in_source && !is_full ? Place{} : change.place));
      console.tell_programs(code, change.text, change.place);
    }
  }
}

/// A witness of an earlier run would be taken for one of this.
void write_witnesses(const DiffResult& result, const std::string& folder, const Console& console) {
  std::vector<OutputFile> files{{"only-old.xml", result.only_old},
                                {"only-new.xml", result.only_new}};
  std::vector<std::string> stale;
  std::erase_if(files, [&](const OutputFile& file) {
    if (file.bytes.empty()) stale.push_back(file.name);
    return file.bytes.empty();
  });
  if (!files.empty()) write_atomically(folder, files);
  std::error_code absent;
  for (const auto& name : stale)
    std::filesystem::remove(std::filesystem::path(folder) / name, absent);
  if (!files.empty()) console.say("");
  for (const auto& file : files)
    console.say("wrote " + (std::filesystem::path(folder) / file.name).lexically_normal().string());
}

}  // namespace

Status run_diff(const DiffCommand& command, const Console& console) {
  DiffResult result = diff(command.request);
  if (command.witness_folder.empty())
    std::erase_if(result.diagnostics,
                  [](const Diagnostic& each) { return each.code == "no-witness"; });
  if (!result.verdict) return console.report(result.diagnostics);
  const Verdict verdict = *result.verdict;
  print(result, verdict, command.request.lists_all, console);
  console.report(result.diagnostics);
  if (!command.witness_folder.empty()) write_witnesses(result, command.witness_folder, console);
  if (command.expected.empty()) return verdict == Verdict::same ? done : input_fault;
  return console.expect("verdict", name_of(verdict), command.expected);
}

}  // namespace oddsmith::cli
