#include <fmt/core.h>

#include <filesystem>

#include "base/failure.hpp"
#include "base/output.hpp"
#include "cli/commands.hpp"

namespace oddsmith::cli {
namespace {

namespace fs = std::filesystem;

/// `build my.odd --to odd` would by default put the compiled ODD in the place of its own source.
void protect_inputs(const BuildResult& result, const fs::path& folder) {
  for (const auto& file : result.files) {
    for (const auto& input : result.inputs) {
      std::error_code absent;
      if (!fs::equivalent(folder / file.name, input, absent)) continue;
      throw Failure(
          "usage", fmt::format("the output would overwrite '{}', which it is made from", input),
          "choose another folder with -o, or another name with --name", Blame::environment);
    }
  }
}

}  // namespace

Status run_build(const BuildCommand& command, const Console& console) {
  const BuildResult result = build(command.request);
  const Status status = console.report(result.diagnostics);
  protect_inputs(result, command.folder);
  write_atomically(command.folder, result.files);
  for (const auto& file : result.files) {
    console.say("wrote " + (fs::path(command.folder) / file.name).lexically_normal().string());
  }
  return status;
}

}  // namespace oddsmith::cli
