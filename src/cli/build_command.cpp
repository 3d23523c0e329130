#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "base/failure.hpp"
#include "base/output.hpp"
#include "cli/commands.hpp"

namespace oddsmith::cli {
namespace {

namespace fs = std::filesystem;

bool is_input(const BuildResult& result, const fs::path& path) {
  return std::any_of(result.inputs.begin(), result.inputs.end(), [&](const std::string& input) {
    std::error_code absent;
    return fs::equivalent(path, input, absent);
  });
}

/// An ODD is usually named after its schema, and so is the compiled ODD, which then steps aside.
void protect_inputs(BuildResult& result, const fs::path& folder) {
  for (auto& file : result.files) {
    if (file.name.ends_with(".odd") && is_input(result, folder / file.name)) {
      file.name = fs::path(file.name).replace_extension(".compiled.odd").string();
    }
    if (!is_input(result, folder / file.name)) continue;
    throw Failure("usage",
                  fmt::format("the output would overwrite '{}', which it is made from", file.name),
                  "choose another folder with -o, or another name with --name", Blame::environment);
  }
}

}  // namespace

Status run_build(const BuildCommand& command, const Console& console) {
  BuildResult result = build(command.request);
  const Status status = console.report(result.diagnostics);
  protect_inputs(result, command.folder);
  write_atomically(command.folder, result.files);
  for (const auto& file : result.files) {
    console.say("wrote " + (fs::path(command.folder) / file.name).lexically_normal().string());
  }
  return status;
}

}  // namespace oddsmith::cli
