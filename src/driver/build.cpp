#include "driver/build.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "compile/compile.hpp"
#include "driver/callers_word.hpp"
#include "driver/formats.hpp"
#include "driver/warnings.hpp"
#include "sources/names.hpp"
#include "sources/resolver.hpp"

namespace oddsmith {
namespace driver {
namespace {

std::string stem_of(const BuildRequest& request, const Settings& settings) {
  std::string stem = request.stem.empty() ? std::string(settings.ident) : request.stem;
  if (stem.find_first_of("/\\") == std::string::npos && stem != "." && stem != "..") return stem;
  const std::string message = fmt::format("'{}' cannot be the name of a file", stem);
  if (!request.stem.empty())
    throw Failure("usage", message, "give the folder with -o", Blame::environment);
  throw Failure(settings.position(), "bad-name", message,
                "change the ident, or give a name with --name");
}

std::vector<OutputFile> compile_and_write(const BuildRequest& request, sources::Resolver& resolver,
                                          xml::Store& store, Diagnostics& diagnostics) {
  const auto formats = find_formats(request.formats);
  const auto all_show = [&](Format::Shows what) {
    return std::all_of(formats.begin(), formats.end(),
                       [&](auto* each) { return each->shows == what; });
  };
  on_callers_word([&] { return sources::expand_name(request.source); });
  xml::Library library(store, resolver, diagnostics);
  const xml::Node& document = on_callers_word(
      [&]() -> const xml::Node& { return library.open(resolve_address("", request.odd)); });
  const auto schema =
      compile::compile(document,
                       {resolve_address("", request.source), request.spec, request.language,
                        !all_show(Format::Shows::schema), !all_show(Format::Shows::manual)},
                       library, diagnostics);
  if (!schema) return {};

  const std::string stem = stem_of(request, schema->settings);
  LazyManual manual(*schema, store, resolver, diagnostics);
  std::vector<OutputFile> files;
  std::set<std::string> names;  // two formats can need the same images
  for (const Format* format : formats) {
    for (auto& file : format->write({*schema, manual, stem, diagnostics})) {
      if (names.insert(file.name).second) files.push_back(std::move(file));
    }
  }
  return files;
}

}  // namespace

BuildResult build(const BuildRequest& request, const FileSystem& files) {
  BuildResult result;
  xml::Store store;
  Diagnostics diagnostics;
  std::optional<sources::Resolver> resolver;
  try {
    disable_warnings(request.disabled, diagnostics);
    on_callers_word([&] { resolver.emplace(request.sources, files); });
    if (resolver) result.files = compile_and_write(request, *resolver, store, diagnostics);
  } catch (const Failure& failure) {
    diagnostics.report(failure);
  }
  if (resolver) result.inputs.assign(resolver->paths().begin(), resolver->paths().end());
  result.diagnostics = sorted(diagnostics, request.strict);
  for (const auto& diagnostic : result.diagnostics) {
    if (diagnostic.severity == Severity::error) result.files.clear();
  }
  return result;
}

}  // namespace driver

BuildResult build(const BuildRequest& request) { return driver::build(request, Disk()); }

}  // namespace oddsmith
