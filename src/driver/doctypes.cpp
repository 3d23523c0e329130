#include "driver/doctypes.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "legacy/p4.hpp"
#include "sgml/open.hpp"
#include "xml/encoding.hpp"

namespace oddsmith::driver {
namespace {

void keep_first_errors(std::size_t most, DocumentResult& result) {
  if (most == 0 || result.errors <= most) return;
  result.diagnostics.resize(most);
  result.diagnostics.push_back(
      {Severity::note,
       "more-errors",
       fmt::format("{} not shown", counted(result.errors - most, "more error")),
       {result.path}});
}

}  // namespace

bool needs_doctype(const std::string& path, const ValidateRequest& request,
                   sources::Resolver& resolver) {
  if (sgml::is_named_as_sgml(path)) return true;
  if (!request.schema.empty() && !sgml::is_named_as_dtd(request.schema)) return false;
  const std::string start = sgml::start_of(path, resolver);
  if (!sgml::has_doctype(start)) return false;
  return !request.schema.empty() || start.find("<?xml-model") == std::string::npos;
}

std::set<std::string> check_by_doctype(const ValidateRequest& request, sources::Resolver resolver,
                                       DocumentResult& result) {
  if (!request.schema.empty() && !sgml::is_named_as_dtd(request.schema))
    throw Failure("bad-schema", "an SGML document can be checked only against a DTD",
                  "'oddsmith migrate' makes XML of it");
  resolver.add_catalog_beside(result.path);
  const std::string other_dtd =
      request.schema.empty() ? "" : resolver.load({resolve_address("", request.schema)}).address;
  sgml::Input input = sgml::input_for(result.path, resolver, other_dtd);
  input.needs_instance = true;
  xml::Store store;
  const sgml::Reading reading = sgml::parse(std::move(input), resolver, store);
  // A DOCTYPE that only declares entities is no schema.
  const bool names_dtd =
      std::ranges::any_of(reading.files, [](const auto& file) { return file.entity.empty(); });
  if (reading.dtd.elements.empty() && !names_dtd && reading.dtd.syntax == dtd::Syntax::xml &&
      !reading.lacks_files())
    throw Failure("no-schema", "this document names no schema",
                  R"(give one with --schema, or put <?xml-model href="my.odd"?> before the root)");
  Diagnostics diagnostics;
  legacy::report(reading, diagnostics);
  result.diagnostics = diagnostics.sorted();
  result.errors = result.diagnostics.size();
  keep_first_errors(request.max_errors, result);
  std::set<std::string> files{result.path};
  for (const sgml::File& file : reading.files) {
    if (!file.is_in_dtd) files.insert(file.text->address);
  }
  return files;
}

}  // namespace oddsmith::driver
