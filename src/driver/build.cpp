#include "driver/build.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "classic/source.hpp"
#include "compile/compile.hpp"
#include "driver/callers_word.hpp"
#include "driver/classic.hpp"
#include "driver/formats.hpp"
#include "driver/warnings.hpp"
#include "sources/names.hpp"
#include "sources/resolver.hpp"

namespace oddsmith {
namespace driver {
namespace {

std::string stem_of(const BuildRequest& request, const Settings& settings) {
  if (!request.stem.empty()) return request.stem;
  if (is_stem(settings.ident)) return std::string(settings.ident);
  throw Failure(settings.position(), "bad-name",
                fmt::format("'{}' cannot be the name of a file", settings.ident),
                "change the ident, or give a name with --name");
}

std::vector<OutputFile> compile_and_write(const BuildRequest& request, sources::Resolver& resolver,
                                          xml::Store& store, Diagnostics& diagnostics) {
  const std::string address = resolve_address("", request.odd);
  const bool is_classic = classic::is_classic(address, resolver);
  const Formats formats = find_formats(request.formats, is_classic);
  check_stem(request.stem);
  if (is_classic) return build_classic(request, formats, resolver, store, diagnostics);

  on_callers_word([&] { return sources::expand_name(request.source); });
  xml::Library library(store, resolver, diagnostics);
  const xml::Node& document =
      on_callers_word([&]() -> const xml::Node& { return library.open(address); });
  const auto schema = compile::compile(
      document,
      {resolve_address("", request.source), request.spec, request.language,
       !all_show(formats, Format::Shows::schema), !all_show(formats, Format::Shows::manual)},
      library, diagnostics);
  if (!schema) return {};
  LazyManual manual(*schema, store, resolver, diagnostics);
  return write_all(formats, {*schema, manual, stem_of(request, schema->settings), diagnostics});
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
