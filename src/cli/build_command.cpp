#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "base/failure.hpp"
#include "base/file_system.hpp"
#include "base/output.hpp"
#include "cli/commands.hpp"
#include "cli/watch.hpp"
#include "write/odd.hpp"

namespace oddsmith::cli {
namespace {

namespace fs = std::filesystem;

bool is_input(const BuildResult& result, const fs::path& path) {
  return std::any_of(result.inputs.begin(), result.inputs.end(), [&](const std::string& input) {
    std::error_code absent;
    return fs::equivalent(path, input, absent);
  });
}

/// Whether writing here would destroy an input, or an ODD that a person wrote.
bool is_precious(const BuildResult& result, const fs::path& path) {
  const Disk disk;
  std::error_code absent;
  if (path.extension() == ".odd" && fs::is_regular_file(path, absent) &&
      !write::is_compiled_odd(disk.read(path)))
    return true;
  return is_input(result, path);
}

/// An ODD is usually named after its schema, and so is the compiled ODD, which then steps aside.
void protect_inputs(BuildResult& result, const fs::path& folder) {
  for (auto& file : result.files) {
    if (!is_precious(result, folder / file.name)) continue;
    if (file.name.ends_with(".odd"))
      file.name = fs::path(file.name).replace_extension(".compiled.odd").string();
    if (!is_precious(result, folder / file.name)) continue;
    throw Failure(
        "usage",
        fmt::format("the output would overwrite '{}', which is an input or written by hand",
                    file.name),
        "choose another folder with -o, or another name with --name", Blame::environment);
  }
}

Status deliver(BuildResult& result, const std::string& folder, const Console& console) {
  const Status status = console.report(result.diagnostics);
  protect_inputs(result, folder);
  write_atomically(folder, result.files);
  std::string last;
  for (const auto& file : result.files) {
    // A folder of files is named once.
    const std::string name =
        file.name.substr(0, std::min(file.name.find('/'), file.name.size()) + 1);
    if (std::exchange(last, name) != name)
      console.say("wrote " + (fs::path(folder) / name).lexically_normal().string());
  }
  return status;
}

/// Runs until it is interrupted, unless there is nothing to watch.
Status build_on_change(const BuildCommand& command, const Console& console) {
  for (Watch watch;; watch.wait_for_change()) {
    BuildResult result = build(command.request);
    if (result.inputs.empty()) return deliver(result, command.folder, console);
    watch.set_files(result.inputs);
    try {
      deliver(result, command.folder, console);
    } catch (const Failure& failure) {
      console.report({failure.diagnostic()});
    }
    console.say("watching for changes; Ctrl-C stops");
  }
}

}  // namespace

Status run_build(const BuildCommand& command, const Console& console) {
  if (command.watches) return build_on_change(command, console);
  BuildResult result = build(command.request);
  return deliver(result, command.folder, console);
}

}  // namespace oddsmith::cli
