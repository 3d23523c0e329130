#include "app/commands/build.hpp"

#include <fmt/core.h>

#include "app/commands/classic.hpp"
#include "app/commands/formats.hpp"
#include "app/commands/make_resolver.hpp"
#include "app/commands/usage_error.hpp"
#include "app/commands/warnings.hpp"
#include "core/base/uri.hpp"
#include "legacy/classic/source.hpp"
#include "odd/compile/compile.hpp"

namespace oddsmith::commands {
namespace {

std::string stem_of(const BuildRequest& request, const SchemaSpec& settings) {
  if (!request.stem.empty()) return request.stem;
  if (is_stem(settings.ident)) return std::string(settings.ident);
  throw DiagnosticError(settings.location(), Code::bad_name,
                        fmt::format("'{}' cannot be the name of a file", settings.ident),
                        "change the ident, or give a name with --name");
}

std::vector<OutputFile> compile_and_write(const BuildRequest& request, resolve::Resolver& resolver,
                                          xml::Arena& arena, Diagnostics& diagnostics) {
  const std::string uri = resolve_uri("", request.odd);
  const bool is_classic = classic::is_classic(uri, resolver);
  const Formats formats = find_formats(request.formats, is_classic);
  check_stem(request.stem);
  if (is_classic) return build_classic(request, formats, resolver, arena, diagnostics);

  xml::DocumentCache documents(arena, resolver, diagnostics);
  const xml::Node& document =
      as_usage_error([&]() -> const xml::Node& { return documents.open(uri); });
  compile::Options options{.default_source = resolve_uri("", request.source),
                           .spec = request.spec,
                           .language = request.language};
  if (all_require(formats, Format::Requires::schema))
    options.documentation = compile::Documentation::descriptions_only;
  if (all_require(formats, Format::Requires::manual))
    options.without_schema_spec = compile::WithoutSchemaSpec::take_specs;
  const auto schema = compile::compile(document, options, documents, diagnostics);
  if (!schema) return {};
  LazyManual manual(*schema, request.manual, arena, resolver, diagnostics);
  return write_all(formats, {*schema, manual, stem_of(request, schema->settings), diagnostics},
                   resolver.files().thread_count());
}

}  // namespace

BuildResult build(const BuildRequest& request, Host& host) {
  BuildResult result;
  xml::Arena arena;
  Diagnostics diagnostics;
  std::optional<resolve::Resolver> resolver;
  try {
    disable_warnings(request.disabled, diagnostics);
    result.files = compile_and_write(
        request, resolver.emplace(make_resolver(host, {request.sources, request.source})), arena,
        diagnostics);
  } catch (const DiagnosticError& error) {
    diagnostics.report(error);
  }
  if (resolver) result.inputs.assign(resolver->paths().begin(), resolver->paths().end());
  result.diagnostics = sorted(diagnostics, request.strict);
  for (const auto& diagnostic : result.diagnostics) {
    if (diagnostic.severity == Severity::error) result.files.clear();
  }
  return result;
}

}  // namespace oddsmith::commands
