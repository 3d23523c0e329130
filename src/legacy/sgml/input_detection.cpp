#include "legacy/sgml/input_detection.hpp"

#include <fmt/core.h>

#include "core/base/uri.hpp"
#include "core/xml/namespaces.hpp"
#include "core/xml/prolog.hpp"
#include "core/xml/raw_tag.hpp"
#include "core/xml/sax.hpp"
#include "legacy/sgml/encoding.hpp"
#include "schema/dtd/escape.hpp"

namespace oddsmith::sgml {
namespace {

std::string extension_of(std::string_view uri) {
  const auto dot = uri.rfind('.');
  return dot == std::string_view::npos ? "" : ascii_lower(uri.substr(dot));
}

/// Parses a text as XML with no other file, and with any entity.
class WellFormedness : public xml::SaxHandler, public xml::ResourceLoader {
 public:
  bool holds_for(SourceText text) try {
    decode(text, dtd::Syntax::sgml, "");
    xml::Arena arena;
    arena.expansion().allow_for(text.bytes.size());
    xml::TextInput input(text.bytes);
    xml::read_events(text, input, arena, *this, *this);
    return true;
  } catch (const DiagnosticError&) {
    return false;
  }

 private:
  bool needs_namespaces() const override { return false; }
  std::optional<xml::SuppliedEntity> undeclared_entity(std::string_view /*name*/,
                                                       bool /*is_parameter*/) override {
    return xml::SuppliedEntity{};
  }
  SourceText load(const xml::ResourceRequest& /*request*/) override { return {}; }
};

/// A file that is missing or cannot be decoded ends a parse early, and then the number of errors
/// says nothing.
dtd::Syntax syntax_with_fewer_errors(Input input, bool is_document, xml::ResourceLoader& loader) {
  xml::Arena arena;
  input.syntax = dtd::Syntax::xml;
  const ParseResult as_xml = parse(input, loader, arena);
  if (as_xml.errors.empty()) return dtd::Syntax::xml;
  input.syntax = dtd::Syntax::sgml;
  const std::size_t as_sgml = parse(input, loader, arena).errors.size();
  if (!as_xml.lacks_files())
    return as_xml.errors.size() < as_sgml ? dtd::Syntax::xml : dtd::Syntax::sgml;
  const bool is_undecoded =
      std::any_of(as_xml.errors.begin(), as_xml.errors.end(),
                  [](const Message& each) { return each.code == Code::encoding; });
  const bool is_xml =
      as_xml.errors.size() <= as_sgml && !is_undecoded &&
      (is_document ? WellFormedness().holds_for(input.document) : as_xml.errors.size() < as_sgml);
  return is_xml ? dtd::Syntax::xml : dtd::Syntax::sgml;
}

bool is_plainly_xml(const xml::Prolog& prolog, const std::string& uri, bool is_document) {
  return prolog.claims_xml() || (is_document && extension_of(uri) == ".xml");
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
  if (!prolog.has_doctype()) return prolog.has_dtd_declarations;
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
  if (is_plainly_xml(prolog, uri, is_document)) {
    input.syntax = dtd::Syntax::xml;
  } else if (!is_named_as_sgml(uri)) {
    input.syntax = syntax_with_fewer_errors(input, is_document, loader);
  }
  return input;
}

dtd::Syntax syntax_of_document(const SourceText& text, xml::ResourceLoader& loader) {
  const xml::Prolog prolog = xml::read_prolog(text.bytes);
  if (is_plainly_xml(prolog, text.uri, true)) return dtd::Syntax::xml;
  if (is_named_as_sgml(text.uri)) return dtd::Syntax::sgml;
  if (prolog.has_doctype()) return syntax_with_fewer_errors({text}, true, loader);
  return WellFormedness().holds_for(text) ? dtd::Syntax::xml : dtd::Syntax::sgml;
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
