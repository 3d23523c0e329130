#include "sgml/open.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "dtd/flat.hpp"
#include "xml/namespaces.hpp"
#include "xml/prolog.hpp"
#include "xml/skim.hpp"

namespace oddsmith::sgml {
namespace {

std::string extension_of(std::string_view address) {
  const auto dot = address.rfind('.');
  return dot == std::string_view::npos ? "" : ascii_lower(address.substr(dot));
}

std::size_t errors_in(Input input, dtd::Syntax syntax, xml::Loader& loader) {
  xml::Store store;
  input.syntax = syntax;
  return parse(std::move(input), loader, store).errors.size();
}

}  // namespace

bool is_named_as_dtd(std::string_view address) {
  return address == "tei:p4" || has_word(".dtd .dec", extension_of(address));
}

bool is_named_as_sgml(std::string_view address) {
  return has_word(".sgm .sgml", extension_of(address));
}

SourceText driver_for(const std::string& dtd_address, std::string_view subset) {
  return {dtd_address, "",
          fmt::format("<!DOCTYPE {} SYSTEM {} [\n{}]>", made_up_root,
                      dtd::quoted_literal(dtd_address), subset)};
}

bool stands_for_dtd(const std::string& address, xml::Loader& loader) {
  if (is_named_as_dtd(address) || is_named_as_sgml(address)) return true;
  if (!scheme_of(address).empty() || has_word(".odd .rng", extension_of(address))) return false;
  const xml::Prolog prolog = xml::read_prolog(address, loader);
  if (!prolog.has_doctype()) return false;
  const std::string space = prolog.root ? prolog.root->ns : "";
  // A P5 file whose DOCTYPE names no DTD has it for the sake of entities.
  if (space == ns::rng || (space == ns::tei && prolog.doctype && !prolog.doctype->names_dtd))
    return false;
  return !xml::has_tag(loader.load({address}).bytes, "schemaspec");
}

Input input_for(const std::string& address, xml::Loader& loader, const std::string& other_dtd) {
  const SourceText text = loader.load(
      {.address = address, .may_download = is_named_as_dtd(address), .kind = xml::FileKind::dtd});
  const xml::Prolog prolog = xml::read_prolog(text.bytes);
  const bool is_document = prolog.has_doctype();
  const bool is_dtd = prolog.has_dtd_declarations || (!prolog.root && !prolog.comments.empty());
  if (!is_document && (is_named_as_sgml(address) || !is_dtd))
    throw Failure("no-schema", fmt::format("'{}' has no DOCTYPE, and is no DTD", text.name),
                  "start it with one, as in <!DOCTYPE TEI.2 SYSTEM \"teilite.dtd\">");

  Input input{is_document ? text : driver_for(text.address)};
  if (!other_dtd.empty()) input.redirections[""] = other_dtd;
  if (prolog.claims_xml() || (is_document && extension_of(address) == ".xml")) {
    input.syntax = dtd::Syntax::xml;
  } else if (!is_named_as_sgml(address)) {
    const std::size_t as_xml = errors_in(input, dtd::Syntax::xml, loader);
    if (as_xml == 0 || as_xml < errors_in(input, dtd::Syntax::sgml, loader))
      input.syntax = dtd::Syntax::xml;
  }
  return input;
}

bool report(const Reading& reading, Diagnostics& diagnostics) {
  // What follows from a file that is missing says nothing.
  const bool lacks_files = reading.lacks_files();
  for (const Finding& error : reading.errors) {
    if (error.code == "no-source") {
      diagnostics.report({error.code, error.message, error.hint, Blame::environment}, error.at);
    } else if (!lacks_files || Reading::is_about_file(error)) {
      diagnostics.error(error);
    }
  }
  return reading.errors.empty();
}

}  // namespace oddsmith::sgml
