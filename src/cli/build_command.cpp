#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

#include "base/failure.hpp"
#include "base/file_system.hpp"
#include "base/output.hpp"
#include "cli/commands.hpp"
#include "cli/watch.hpp"
#include "render/html.hpp"
#include "render/tei.hpp"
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

/// Whether writing here would destroy an input, or an ODD or a document that a person wrote.
bool is_precious(const BuildResult& result, const fs::path& path) {
  std::error_code absent;
  if (!fs::is_regular_file(path, absent)) return false;
  if (path.extension() == ".odd" && !write::is_compiled_odd(Disk().read(path))) return true;
  if (path.extension() == ".xml" && !render::is_tei_manual(Disk().read(path))) return true;
  return is_input(result, path);
}

/// An ODD is usually named after its schema, and so is the output, which then steps aside.
void protect_inputs(BuildResult& result, const fs::path& folder) {
  for (auto& file : result.files) {
    if (!is_precious(result, folder / file.name)) continue;
    if (file.name.ends_with(".odd") || file.name.ends_with(".xml"))
      file.name.insert(file.name.size() - 4, file.name.ends_with(".odd") ? ".compiled" : ".manual");
    if (!is_precious(result, folder / file.name)) continue;
    throw Failure(
        "usage",
        fmt::format("the output would overwrite '{}', which is an input or written by hand",
                    file.name),
        "choose another folder with -o, or another name with --name", Blame::environment);
  }
}

/// The page of an element that has left the schema must leave the site too.
void remove_stale_pages(const BuildResult& result, const fs::path& folder) {
  std::set<fs::path> written;
  fs::path site;
  for (const auto& file : result.files) {
    written.insert(folder / file.name);
    if (file.name.ends_with("/index.html")) site = (folder / file.name).parent_path();
  }
  std::error_code ignored;
  for (const auto& entry : fs::directory_iterator(site, ignored)) {
    const fs::path& path = entry.path();
    const bool is_stale = path.extension() == ".html" && !written.contains(path) &&
                          entry.is_regular_file(ignored) &&
                          render::is_site_page(path.filename().string(), Disk().read(path));
    if (is_stale) fs::remove(path, ignored);
  }
}

Status deliver(BuildResult& result, const std::string& folder, const Console& console) {
  const Status status = console.report(result.diagnostics);
  protect_inputs(result, folder);
  write_atomically(folder, result.files);
  remove_stale_pages(result, folder);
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
