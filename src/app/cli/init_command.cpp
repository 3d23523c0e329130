#include <fmt/core.h>

#include "app/cli/options.hpp"
#include "app/cli/program.hpp"
#include "app/commands/init_template.hpp"
#include "app/commands/make_resolver.hpp"
#include "core/base/path.hpp"
#include "core/diagnostics/error.hpp"
#include "core/host/host.hpp"

namespace oddsmith::cli {
namespace {

struct InitCommand {
  std::string name = "my-project";
  std::string preset;
  std::string source;
};

ExitCode run_init(const InitCommand& command, const Context& context) {
  const std::string path = command.name.ends_with(".odd") ? command.name : command.name + ".odd";
  const std::string ident = Path(path).stem();
  if (!xml::is_ncname(ident) || !Path(path).parent().empty()) {
    throw DiagnosticError(
        Code::usage, fmt::format("'{}' cannot be the name of a schema", command.name),
        "start with a letter, and go on with letters, digits, '.', '-' or '_'", Blame::environment);
  }
  if (context.host.exists(path))
    throw DiagnosticError(Code::usage, fmt::format("'{}' exists already", path),
                          "choose another name", Blame::environment);
  auto resolver = commands::make_resolver(context.host, {context.sources, command.source});
  std::string text = command.preset.empty() ? commands::init_template(ident, command.source)
                                            : commands::init_template_from(
                                                  command.preset, ident, command.source, resolver);
  context.host.write(".", {{path, std::move(text)}}, Durability::none);
  context.console.print(fmt::format("wrote {0}; edit it, then run: oddsmith build {0}", path));
  return ok;
}

}  // namespace

Command init_command() {
  const auto values = std::make_shared<InitCommand>();
  return {
      "init",
      "Start a customisation, as NAME.odd",
      {{"NAME", "", "The schema's name (default: my-project)", &values->name},
       {"--from", "PRESET", "Copy a TEI exemplar, such as tei_lite, or any ODD", &values->preset},
       {"--source", "SOURCE", "The source that the ODD will name, such as tei:4.11.0",
        &values->source}},
      [values](const Context& context) { return run_init(*values, context); },
      {{"Start small, on one release of the TEI", "oddsmith init poems --source tei:4.11.0"},
       {"Start from another ODD", "oddsmith init stories --from novels.odd"}}};
}

}  // namespace oddsmith::cli
