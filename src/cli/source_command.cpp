#include <fmt/core.h>

#include "base/failure.hpp"
#include "cli/commands.hpp"
#include "sources/names.hpp"
#include "sources/resolver.hpp"

namespace oddsmith::cli {

Status list_sources(const SourceOptions& options, const Console& console) {
  for (const auto& [url, bytes] : sources::Cache(options.cache_folder).list()) {
    console.say(fmt::format("{}\t{} bytes", sources::short_name(url), bytes));
  }
  return done;
}

Status add_source(const std::string& name, const std::string& path, const SourceOptions& options,
                  const Console& console) {
  const std::string url = sources::cache_key(name);
  sources::Cache(options.cache_folder).store(url, {path, path, Disk().read(path)});
  console.say("added " + sources::short_name(url));
  return done;
}

Status fetch_source(const std::string& name, const SourceOptions& options, const Console& console) {
  const Disk disk;
  console.say("fetched " + sources::Resolver(options, disk).fetch(name).name);
  return done;
}

Status remove_source(const std::string& name, const SourceOptions& options,
                     const Console& console) {
  if (!sources::Cache(options.cache_folder).remove(sources::cache_key(name))) {
    throw Failure("no-source", fmt::format("the cache has no copy of {}", name),
                  "'oddsmith source list' shows what it has", Blame::environment);
  }
  console.say("removed " + name);
  return done;
}

}  // namespace oddsmith::cli
