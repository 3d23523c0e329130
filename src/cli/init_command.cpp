#include <fmt/core.h>

#include <filesystem>

#include "base/failure.hpp"
#include "base/output.hpp"
#include "cli/commands.hpp"
#include "driver/starter.hpp"
#include "sources/names.hpp"

namespace oddsmith::cli {

Status run_init(const InitCommand& command, const SourceOptions& options, const Console& console) {
  const std::string path = command.name.ends_with(".odd") ? command.name : command.name + ".odd";
  const std::string ident = std::filesystem::path(path).stem().string();
  if (!xml::is_ncname(ident) || std::filesystem::path(path).has_parent_path()) {
    throw Failure("usage", fmt::format("'{}' cannot be the name of a schema", command.name),
                  "start with a letter, and go on with letters, digits, '.', '-' or '_'",
                  Blame::environment);
  }
  const Disk disk;
  if (disk.exists(path))
    throw Failure("usage", fmt::format("'{}' exists already", path), "choose another name",
                  Blame::environment);
  sources::expand_name(command.source);
  sources::Resolver resolver(options, disk);
  write_atomically(
      ".", {{path, command.preset.empty()
                       ? driver::starter(ident, command.source)
                       : driver::starter_from(command.preset, ident, command.source, resolver)}});
  console.say(fmt::format("wrote {0}; edit it, then run: oddsmith build {0}", path));
  return done;
}

}  // namespace oddsmith::cli
