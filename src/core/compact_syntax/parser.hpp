#pragma once

#include "core/xml/arena.hpp"

/// This header reads the compact syntax of RELAX NG by recursive descent. It makes the tree of the
/// XML syntax that appendix A of the specification gives, so all later steps serve both syntaxes.
namespace oddsmith::compact_syntax {

/// Tells by the name and the first words of a file. It need not be decoded.
bool is_compact(const SourceText& text);

/// Decodes and parses a schema, and returns a document whose nodes point into its text. Throws
/// DiagnosticError at the first error of syntax.
xml::Node& parse(SourceText text, xml::Arena& arena);

}  // namespace oddsmith::compact_syntax
