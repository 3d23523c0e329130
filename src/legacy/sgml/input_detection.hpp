#pragma once

#include "legacy/sgml/parser.hpp"

/// This header tells whether a file is a DTD or a document, in SGML or in XML, and prepares it for
/// the parser.
namespace oddsmith::sgml {

/// These return whether the name of a file says that it is a DTD, or SGML, or a driver of a DTD.
bool is_named_as_dtd(std::string_view uri);
bool is_named_as_sgml(std::string_view uri);

/// Returns a document that has nothing but a DOCTYPE with this internal subset.
SourceText wrapper_document(const std::string& dtd_uri, std::string_view subset = {});

/// Returns a document or a bare DTD as an input in the syntax that it seems to have, or else in the
/// one that gives fewer errors. `other_dtd` takes the place of the one that the DOCTYPE names.
Input input_for(const std::string& uri, xml::ResourceLoader& loader,
                const std::string& other_dtd = {});

/// Tells the same of a document, which need not have a DOCTYPE.
dtd::Syntax syntax_of_document(const SourceText& text, xml::ResourceLoader& loader);

/// A document with a DOCTYPE stands for its DTD, unless it is an ODD or a grammar itself.
bool is_dtd_input(const std::string& uri, xml::ResourceLoader& loader);

/// Reports the errors of a parse, and returns whether there were none.
bool report(const ParseResult& parsed, Diagnostics& diagnostics);

}  // namespace oddsmith::sgml
