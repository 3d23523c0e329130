#include "sgml/open.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "dtd/flat.hpp"
#include "xml/encoding.hpp"
#include "xml/namespaces.hpp"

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

bool has_doctype(std::string_view bytes) {
  for (auto at = bytes.find('<'); at != std::string_view::npos; at = bytes.find('<')) {
    bytes.remove_prefix(at);
    const std::string start = ascii_lower(bytes.substr(0, 9));
    if (start == "<!doctype" || start.starts_with("<!sgml")) return true;
    if (!start.starts_with("<!--") && !start.starts_with("<?")) return false;
    bytes.remove_prefix(std::min(bytes.find(start.starts_with("<?") ? ">" : "-->"), bytes.size()));
  }
  return false;
}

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

std::string start_of(const std::string& address, xml::Loader& loader) {
  SourceText start{.bytes = std::string(std::size_t{1} << 16U, ' ')};
  start.bytes.resize(loader.open({address}).source->read(start.bytes));
  std::erase(start.bytes, '\0');  // enough to find markup in UTF-16
  return std::move(start.bytes);
}

bool stands_for_dtd(const std::string& address, xml::Loader& loader) {
  if (is_named_as_dtd(address) || is_named_as_sgml(address)) return true;
  if (!scheme_of(address).empty() || has_word(".odd .rng", extension_of(address)) ||
      !has_doctype(start_of(address, loader)))
    return false;
  std::string bytes = loader.load({address}).bytes;
  std::erase(bytes, '\0');
  return bytes.find("schemaSpec") == std::string::npos && bytes.find(ns::rng) == std::string::npos;
}

Input input_for(const std::string& address, xml::Loader& loader, const std::string& other_dtd) {
  const SourceText text =
      loader.load({.address = address, .may_download = is_named_as_dtd(address)});
  SourceText decoded = text;
  xml::decode(decoded);
  const bool is_document = has_doctype(decoded.bytes);
  if (!is_document && (is_named_as_sgml(address) || decoded.bytes.find("<!") == std::string::npos))
    throw Failure("no-schema", fmt::format("'{}' has no DOCTYPE, and is no DTD", text.name),
                  "start it with one, as in <!DOCTYPE TEI.2 SYSTEM \"teilite.dtd\">");
  Input input{is_document ? text : driver_for(text.address)};
  if (!other_dtd.empty()) input.redirections[""] = other_dtd;
  if (trim(decoded.bytes).starts_with("<?xml") ||
      (is_document && extension_of(address) == ".xml")) {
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
