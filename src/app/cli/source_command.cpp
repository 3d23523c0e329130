#include <fmt/core.h>

#include "app/cli/options.hpp"
#include "app/cli/program.hpp"
#include "app/commands/make_resolver.hpp"
#include "core/diagnostics/error.hpp"
#include "core/resolve/deny_all_loader.hpp"
#include "core/resolve/release_urls.hpp"
#include "core/resolve/resolver.hpp"
#include "core/xml/parser.hpp"
#include "schema/model/attribution.hpp"

namespace oddsmith::cli {
namespace {

struct SourceCommand {
  std::string name;
  std::string file;
};

ExitCode list_sources(const Context& context) {
  for (const auto& [url, bytes] : resolve::Cache(context.host, context.sources.cache_folder).list())
    context.console.print(fmt::format("{}\t{} bytes", resolve::short_name(url), bytes));
  return ok;
}

/// The copy of a release is never fetched again, so a wrong one would mislead every later build.
std::vector<Diagnostic> check_source_file(const SourceText& text, const std::string& name) {
  const std::string scheme = name.substr(0, name.find(':') + 1);
  if ((scheme != "tei:" && scheme != "mei:") || name == "tei:p4") return {};
  xml::Arena arena;
  resolve::DenyAllLoader loader;
  const auto stated = read_attribution(xml::parse(text, arena, loader)).release_name();
  if (!stated || *stated == name) return {};
  const bool fits_any_release = !is_digit(name.back());
  if (fits_any_release && stated->starts_with(scheme)) return {};
  return {
      to_diagnostic({Code::other_release,
                     {},
                     fmt::format("the file says that it is {}", *stated),
                     fmt::format("if that is so, undo this with: oddsmith source remove {}", name)},
                    {text.name})};
}

ExitCode add_source(const SourceCommand& command, const Context& context) {
  const std::string url = resolve::cache_key(command.name);
  const SourceText text{command.file, command.file, context.host.read(command.file)};
  resolve::RemoteFiles(context.sources, context.host).add(url, text);
  context.console.print("added " + resolve::short_name(url));
  return context.console.report(check_source_file(text, resolve::short_name(url)));
}

ExitCode fetch_source(const SourceCommand& command, const Context& context) {
  context.console.print(
      "fetched " +
      commands::make_resolver(context.host, {context.sources}).fetch(command.name).name);
  return ok;
}

ExitCode remove_source(const SourceCommand& command, const Context& context) {
  if (!resolve::Cache(context.host, context.sources.cache_folder)
           .remove(resolve::cache_key(command.name)))
    throw DiagnosticError(Code::no_source, fmt::format("the cache has no copy of {}", command.name),
                          "'oddsmith source list' shows what it has", Blame::environment);
  context.console.print("removed " + command.name);
  return ok;
}

}  // namespace

Command source_command() {
  const auto values = std::make_shared<SourceCommand>();
  const Option name{"NAME", "", "tei:4.11.0, mei:5.0 or a URL", &values->name, required};
  const Option file{"FILE", "FILE", "The file to copy", &values->file, required};
  const auto with_values = [&](auto action) {
    return [values, action](const Context& context) { return action(*values, context); };
  };
  return {.name = "source",
          .summary = "Manage the cached copies of sources",
          .examples = {{"Make a release known on a machine that has no network",
                        "oddsmith source add tei:4.11.0 p5subset.xml"}},
          .subcommands = {
              {"list", "List the copies", {}, list_sources},
              {"add", "Keep a file as the copy of a source", {name, file}, with_values(add_source)},
              {"fetch",
               "Download a source, even if there is a copy",
               {name},
               with_values(fetch_source)},
              {"remove", "Remove a copy", {name}, with_values(remove_source)}}};
}

}  // namespace oddsmith::cli
