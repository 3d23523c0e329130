#include <fmt/core.h>

#include "app/cli/options.hpp"
#include "app/cli/program.hpp"
#include "app/commands/init_template.hpp"
#include "app/commands/make_resolver.hpp"
#include "app/editor/find_odds.hpp"
#include "app/project/project.hpp"
#include "app/project/project_template.hpp"
#include "core/base/path.hpp"
#include "core/diagnostics/error.hpp"
#include "core/host/host.hpp"
#include "core/resolve/release_urls.hpp"

namespace oddsmith::cli {
namespace {

struct InitCommand {
  std::string name;
  std::string preset;
  std::string source;
  bool wants_project = false;
};

std::string path_of_odd(const InitCommand& command) {
  const std::string name = command.name.empty() ? "my-project" : command.name;
  return name.ends_with(".odd") ? name : name + ".odd";
}

OutputFile new_odd(const InitCommand& command, const Context& context) {
  const std::string path = path_of_odd(command);
  const std::string ident = Path(path).stem();
  if (!xml::is_ncname(ident) || !Path(path).parent().empty()) {
    throw DiagnosticError(
        Code::usage, fmt::format("'{}' cannot be the name of a schema", command.name),
        "start with a letter, and go on with letters, digits, '.', '-' or '_'", Blame::environment);
  }
  if (context.host.exists(path))
    throw DiagnosticError(Code::usage, fmt::format("'{}' exists already", path),
                          "choose another name", Blame::environment);
  if (command.preset.empty() && command.source.starts_with("mei:"))
    throw DiagnosticError(Code::usage, "the built-in template is for the TEI, and not for MEI",
                          "add --from mei-CMN, or another of MEI's presets", Blame::environment);
  auto resolver = commands::make_resolver(context.host, {context.sources, command.source});
  std::string text = command.preset.empty() ? commands::init_template(ident, command.source)
                                            : commands::init_template_from(
                                                  command.preset, ident, command.source, resolver);
  return {path, std::move(text)};
}

/// A project takes the ODDs that are there, unless the call asks for another.
std::vector<std::string> existing_odds(const InitCommand& command, const Host& host) {
  if (!command.preset.empty()) return {};
  if (command.name.empty()) return editor::find_odds(host, ".");
  for (const std::string& path : {path_of_odd(command), command.name}) {
    if (host.status(path).is_regular()) return {path};
  }
  return {};
}

ExitCode init_project(const InitCommand& command, const Context& context) {
  const std::string path(project::file_name);
  if (context.host.exists(path))
    throw DiagnosticError(Code::usage, fmt::format("'{}' exists already", path),
                          "edit it, or remove it first");
  resolve::expand_name(command.source);
  std::vector<OutputFile> files;
  std::vector<std::string> odds = existing_odds(command, context.host);
  if (odds.empty()) odds.push_back(files.emplace_back(new_odd(command, context)).name);
  files.push_back({path, project::project_template(odds, command.source, context.host)});
  context.host.write(".", files, Durability::none);
  if (files.size() > 1) context.console.print("wrote " + files.front().name);
  context.console.print(fmt::format("wrote {}; look it over, then run: oddsmith validate", path));
  return ok;
}

ExitCode run_init(const InitCommand& command, const Context& context) {
  if (command.wants_project) return init_project(command, context);
  const OutputFile odd = new_odd(command, context);
  context.host.write(".", {odd}, Durability::none);
  context.console.print(fmt::format("wrote {0}; edit it, then run: oddsmith build {0}", odd.name));
  return ok;
}

}  // namespace

Command init_command() {
  const auto values = std::make_shared<InitCommand>();
  return {
      "init",
      "Start a customisation, as NAME.odd",
      {{"NAME", "", "The schema's name (default: my-project)", &values->name},
       {"--from", "PRESET", "Copy a preset, such as tei_lite or mei-CMN, or any ODD",
        &values->preset},
       {"--source", "SOURCE", "The source that the ODD will name, such as tei:4.11.0",
        &values->source},
       {"--project", "", "Write oddsmith.toml, for the ODDs that are here or else for a new one",
        Switch{&values->wants_project}}},
      [values](const Context& context) { return run_init(*values, context); },
      {{"Start small, on one release of the TEI", "oddsmith init poems --source tei:4.11.0"},
       {"Start from another ODD", "oddsmith init stories --from novels.odd"}}};
}

}  // namespace oddsmith::cli
