#include "driver/classic.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "classic/forward.hpp"
#include "classic/processors.hpp"
#include "compile/compile.hpp"
#include "recover/losses.hpp"
#include "write/notice.hpp"

namespace oddsmith::driver {
namespace {

bool is_own_format(const Format* format) { return has_word("dtd p2x ref odd", format->name); }

/// A schema that is made from the specs, and so can say only what P5 can.
bool is_modern_schema(const Format* format) {
  return format->shows != Format::Shows::manual && format->name != "dtd";
}

std::vector<OutputFile> write_own(std::string_view format, const classic::Odd& odd) {
  const std::string name = fmt::format("{}.{}", odd.stem(), format);
  if (format == "p2x") return {{name, p2x(odd.tags()).append(write::closing_mark)}};
  if (format == "ref") return {{name, ref(odd).append(write::closing_mark)}};
  if (format == "odd") return {{name, as_xml(carried_forward(odd, false), classic::forward_mark)}};
  if (odd.files().empty()) odd.require_elements();
  std::vector<OutputFile> files;
  for (const classic::DtdFile& file : odd.files()) files.push_back({file.name, file.text});
  return files;
}

std::vector<OutputFile> write_modern(const Formats& formats, const classic::Odd& odd,
                                     const std::string& language, xml::Library& library,
                                     xml::Loader& loader, Diagnostics& diagnostics) {
  if (formats.empty()) return {};
  if (!all_show(formats, Format::Shows::manual)) odd.require_elements();
  const xml::Sketch forward = carried_forward(odd, !all_show(formats, Format::Shows::schema));
  const xml::Node& document = as_document(forward, library.store());
  const auto schema = compile::compile(
      document, {.language = language, .needs_schema_spec = false, .needs_specs = false}, library,
      diagnostics);
  if (!schema) return {};
  LazyManual manual(*schema, library.store(), loader, diagnostics);
  return write_all(formats, {*schema, manual, odd.stem(), diagnostics});
}

void require_distinct_names(const std::vector<OutputFile>& files, const classic::Odd& odd) {
  for (const classic::DtdFile& tangled : odd.files()) {
    const auto uses = std::count_if(files.begin(), files.end(),
                                    [&](auto& each) { return each.name == tangled.name; });
    if (uses > 1)
      throw Failure(tangled.origins.front().at, "bad-name",
                    fmt::format("'{}' is the name of another output too", tangled.name),
                    "give the fragment another file, or the outputs another --name");
  }
}

}  // namespace

std::vector<OutputFile> build_classic(const BuildRequest& request, Formats formats,
                                      sources::Resolver& resolver, xml::Store& store,
                                      Diagnostics& diagnostics) {
  const bool has_modern_schema = std::any_of(formats.begin(), formats.end(), is_modern_schema);
  resolver.add_catalog_beside(request.odd);
  const auto odd = classic::Odd::open(resolve_address("", request.odd),
                                      {request.stem, request.spec, has_modern_schema}, resolver,
                                      store, diagnostics);
  if (!odd) return {};
  if (has_modern_schema) recover::report_losses(odd->dtd(), diagnostics);
  std::vector<OutputFile> files;
  const auto add = [&](std::vector<OutputFile> more) {
    std::move(more.begin(), more.end(), std::back_inserter(files));
  };
  for (const Format* format : formats) {
    if (is_own_format(format)) add(write_own(format->name, *odd));
  }
  std::erase_if(formats, is_own_format);
  xml::Library library(store, resolver, diagnostics);
  add(write_modern(formats, *odd, request.language, library, resolver, diagnostics));
  require_distinct_names(files, *odd);
  return files;
}

}  // namespace oddsmith::driver
