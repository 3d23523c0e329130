#include "app/commands/classic.hpp"

#include <fmt/core.h>

#include "core/base/uri.hpp"
#include "legacy/classic/p2x.hpp"
#include "legacy/classic/ref.hpp"
#include "legacy/classic/to_p5.hpp"
#include "legacy/dtd_import/approximations.hpp"
#include "odd/compile/compile.hpp"
#include "output/schema_writers/header_comment.hpp"

namespace oddsmith::commands {
namespace {

bool is_own_format(const Format* format) { return is_one_of("dtd p2x ref odd", format->name); }

/// A schema that is made from the specs, and so can say only what P5 can.
bool is_modern_schema(const Format* format) {
  return format->requirement != Format::Requires::manual && format->name != "dtd";
}

std::vector<OutputFile> write_own(std::string_view format, const classic::ClassicOdd& odd) {
  const std::string name = fmt::format("{}.{}", odd.stem(), format);
  if (format == "p2x") return {{name, p2x(odd.tags()).append(schema_writers::closing_mark)}};
  if (format == "ref") return {{name, ref(odd).append(schema_writers::closing_mark)}};
  if (format == "odd")
    return {{name, as_xml(convert_to_p5(odd, false), classic::generated_marker)}};
  if (odd.files().empty()) odd.require_elements();
  std::vector<OutputFile> files;
  for (const classic::DtdFile& file : odd.files()) files.push_back({file.name, file.text});
  return files;
}

std::vector<OutputFile> write_modern(const Formats& formats, const classic::ClassicOdd& odd,
                                     const BuildRequest& request, xml::DocumentCache& documents,
                                     resolve::Resolver& resolver, Diagnostics& diagnostics) {
  if (formats.empty()) return {};
  if (!all_require(formats, Format::Requires::manual)) odd.require_elements();
  const xml::ElementValue forward =
      convert_to_p5(odd, !all_require(formats, Format::Requires::schema));
  const xml::Node& document = as_document(forward, documents.arena());
  const auto schema = compile::compile(
      document,
      {.language = request.language, .without_schema_spec = compile::WithoutSchemaSpec::take_prose},
      documents, diagnostics);
  if (!schema) return {};
  LazyManual manual(*schema, request.manual, documents.arena(), resolver, diagnostics);
  return write_all(formats, {*schema, manual, odd.stem(), diagnostics},
                   resolver.files().thread_count());
}

void require_distinct_names(const std::vector<OutputFile>& files, const classic::ClassicOdd& odd) {
  for (const classic::DtdFile& tangled : odd.files()) {
    const auto uses = std::count_if(files.begin(), files.end(),
                                    [&](auto& each) { return each.name == tangled.name; });
    if (uses > 1)
      throw DiagnosticError(tangled.origins.front().at, Code::bad_name,
                            fmt::format("'{}' is the name of another output too", tangled.name),
                            "give the fragment another file, or the outputs another --name");
  }
}

}  // namespace

std::vector<OutputFile> build_classic(const BuildRequest& request, Formats formats,
                                      resolve::Resolver& resolver, xml::Arena& arena,
                                      Diagnostics& diagnostics) {
  const bool has_modern_schema = std::any_of(formats.begin(), formats.end(), is_modern_schema);
  resolver.add_sibling_catalog(request.odd);
  const auto odd = classic::ClassicOdd::open(resolve_uri("", request.odd),
                                             {request.stem, request.spec, has_modern_schema},
                                             resolver, arena, diagnostics);
  if (!odd) return {};
  if (has_modern_schema) dtd_import::report_approximations(odd->dtd(), diagnostics);
  std::vector<OutputFile> files;
  const auto add = [&](std::vector<OutputFile> more) {
    std::move(more.begin(), more.end(), std::back_inserter(files));
  };
  for (const Format* format : formats) {
    if (is_own_format(format)) add(write_own(format->name, *odd));
  }
  std::erase_if(formats, is_own_format);
  xml::DocumentCache documents(arena, resolver, diagnostics);
  add(write_modern(formats, *odd, request, documents, resolver, diagnostics));
  require_distinct_names(files, *odd);
  return files;
}

}  // namespace oddsmith::commands
