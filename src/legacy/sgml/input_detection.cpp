#include "legacy/sgml/input_detection.hpp"

#include <fmt/core.h>

#include "core/base/uri.hpp"
#include "core/xml/namespaces.hpp"
#include "core/xml/prefilter.hpp"
#include "core/xml/prolog.hpp"
#include "schema/dtd/escape.hpp"

namespace oddsmith::sgml {
namespace {

std::string extension_of(std::string_view uri) {
  const auto dot = uri.rfind('.');
  return dot == std::string_view::npos ? "" : ascii_lower(uri.substr(dot));
}

std::size_t errors_in(Input input, dtd::Syntax syntax, xml::ResourceLoader& loader) {
  xml::Arena arena;
  input.syntax = syntax;
  return parse(std::move(input), loader, arena).errors.size();
}

}  // namespace

bool is_named_as_dtd(std::string_view uri) {
  return uri == "tei:p4" || is_one_of(".dtd .dec", extension_of(uri));
}

bool is_named_as_sgml(std::string_view uri) { return is_one_of(".sgm .sgml", extension_of(uri)); }

SourceText wrapper_document(const std::string& dtd_uri, std::string_view subset) {
  return {dtd_uri, "",
          fmt::format("<!DOCTYPE {} SYSTEM {} [\n{}]>", placeholder_root,
                      dtd::quoted_literal(dtd_uri), subset)};
}

bool is_dtd_input(const std::string& uri, xml::ResourceLoader& loader) {
  if (is_named_as_dtd(uri) || is_named_as_sgml(uri)) return true;
  if (!scheme_of(uri).empty() || is_one_of(".odd .rng .rnc", extension_of(uri))) return false;
  const xml::Prolog prolog = xml::read_prolog(uri, loader);
  if (!prolog.has_doctype()) return false;
  const std::string space = prolog.root ? prolog.root->ns : "";
  // A P5 file whose DOCTYPE names no DTD has it for the sake of entities.
  if (space == ns::rng || (space == ns::tei && prolog.doctype && !prolog.doctype->names_dtd))
    return false;
  return !xml::has_tag(loader.load({uri}).bytes, "schemaspec");
}

Input input_for(const std::string& uri, xml::ResourceLoader& loader, const std::string& other_dtd) {
  const SourceText text =
      loader.load({.uri = uri, .may_download = is_named_as_dtd(uri), .kind = xml::FileKind::dtd});
  const xml::Prolog prolog = xml::read_prolog(text.bytes);
  const bool is_document = prolog.has_doctype();
  const bool is_dtd = prolog.has_dtd_declarations || (!prolog.root && !prolog.comments.empty());
  if (!is_document && (is_named_as_sgml(uri) || !is_dtd))
    throw DiagnosticError(Code::no_schema,
                          fmt::format("'{}' has no DOCTYPE, and is no DTD", text.name),
                          "start it with one, as in <!DOCTYPE TEI.2 SYSTEM \"teilite.dtd\">");

  Input input{is_document ? text : wrapper_document(text.uri)};
  if (!other_dtd.empty()) input.entity_overrides[""] = other_dtd;
  if (prolog.claims_xml() || (is_document && extension_of(uri) == ".xml")) {
    input.syntax = dtd::Syntax::xml;
  } else if (!is_named_as_sgml(uri)) {
    const std::size_t as_xml = errors_in(input, dtd::Syntax::xml, loader);
    if (as_xml == 0 || as_xml < errors_in(input, dtd::Syntax::sgml, loader))
      input.syntax = dtd::Syntax::xml;
  }
  return input;
}

bool report(const ParseResult& parsed, Diagnostics& diagnostics) {
  // What follows from a file that is missing says nothing.
  const bool lacks_files = parsed.lacks_files();
  for (const Message& error : parsed.errors) {
    if (error.code == Code::no_source) {
      diagnostics.report(DiagnosticError(error, Blame::environment));
    } else if (!lacks_files || ParseResult::is_about_file(error)) {
      diagnostics.add(Severity::error, error);
    }
  }
  return parsed.errors.empty();
}

}  // namespace oddsmith::sgml
