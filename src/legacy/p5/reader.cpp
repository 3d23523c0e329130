#include "legacy/p5/reader.hpp"

#include <fmt/core.h>

#include "core/base/uri.hpp"
#include "core/xml/encoding.hpp"
#include "core/xml/prolog.hpp"
#include "legacy/p5/tree_assembler.hpp"
#include "legacy/sgml/encoding.hpp"
#include "legacy/sgml/input_detection.hpp"

namespace oddsmith::p5 {
namespace {

/// The DOCTYPE stands on the first line, so that the lines of the document keep their numbers.
sgml::Input with_doctype(SourceText text, const xml::Prolog::Tag& root) {
  xml::decode(text);
  text.bytes.insert(0, fmt::format("<!DOCTYPE {} SYSTEM>", root.name));
  return {.document = std::move(text), .entity_overrides = {{"", ""}}};
}

/// A file that is there, but may not or cannot be read, must not pass as one that is lost.
void refuse_forbidden_files(const sgml::ParseResult& parsed) {
  for (const Message& error : parsed.errors) {
    if (error.code == Code::outside_root || error.code == Code::limit ||
        error.code == Code::encoding)
      throw DiagnosticError(error);
  }
}

void decode_xml(SourceText& text, const std::string& encoding) try {
  sgml::decode(text, dtd::Syntax::xml, encoding);
} catch (DiagnosticError& error) {
  error.set_hint("declare the encoding in the file, or name it with --encoding");
  throw;
}

void note_faults(const sgml::ParseResult& parsed, migrate::MigrationReport& notes) {
  note_lost_files(parsed, notes);
  if (!parsed.lacks_files() && !parsed.errors.empty())
    notes.add(Code::approximation, parsed.errors.front().at,
              "the DTD has errors, and is used as far as it goes: " + parsed.errors.front().text);
}

}  // namespace

std::shared_ptr<ProjectDtd> Reader::dtd_of(const sgml::Input& input, xml::ResourceLoader& loader) {
  const xml::Prolog prolog = xml::read_prolog(input.document.bytes);
  if (!prolog.doctype || !prolog.root) return std::make_shared<ProjectDtd>();
  std::string doctype = resolve_uri(input.document.uri, "./") +
                        prolog.text.bytes.substr(prolog.doctype->offset,
                                                 prolog.root->offset - prolog.doctype->offset);
  if (doctype != latest_doctype_) {
    auto arena = std::make_unique<xml::Arena>();
    sgml::ParseResult parsed = sgml::parse(input, loader, *arena);
    refuse_forbidden_files(parsed);
    latest_dtd_ = std::make_shared<ProjectDtd>(std::move(arena), std::move(parsed));
    latest_doctype_ = std::move(doctype);
  }
  return latest_dtd_;
}

bool Reader::read(Original& original, xml::ResourceLoader& loader, migrate::MigrationReport& notes,
                  Diagnostics& diagnostics) {
  SourceText text = loader.load({original.uri});
  const xml::Prolog prolog = xml::read_prolog(text.bytes);
  if (!prolog.root && !prolog.has_doctype())
    throw DiagnosticError(Code::not_well_formed, fmt::format("'{}' is not a document", text.name),
                          "give only documents; their DTD is found through the DOCTYPE");
  original.uri = text.uri;
  sgml::Input input{text, sgml::syntax_of_document(text, loader)};
  if (input.syntax == dtd::Syntax::sgml && !prolog.has_doctype())
    input = with_doctype(text, *prolog.root);
  input.encoding = options_.encoding;
  if (input.syntax == dtd::Syntax::sgml)
    return read_sgml(std::move(input), options_, loader, original, notes, diagnostics);
  decode_xml(text, options_.encoding);
  original.dtd = dtd_of(input, loader);
  note_faults(original.dtd->parsed(), notes);
  read_xml(std::move(text), loader, original, notes);
  return true;
}

}  // namespace oddsmith::p5
