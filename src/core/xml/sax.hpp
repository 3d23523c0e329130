#pragma once

#include "core/xml/arena.hpp"
#include "core/xml/parser_input.hpp"
#include "core/xml/resource_loader.hpp"
#include "core/xml/sax_handler.hpp"

/// This header parses XML, and passes its events to a SaxHandler. The tokenizer reads as far as a
/// document is ordinary. If it stops short, libxml2 reads the document from the start, and the
/// handler gets the events that it has not had yet.
namespace oddsmith::xml {

/// Parses the UTF-8 that `input` gives, with its entities expanded. Locations name `text`, which
/// need not have its bytes. Throws DiagnosticError at the first place where it is not well-formed.
void read_events(const SourceText& text, ParserInput& input, Arena& arena, ResourceLoader& loader,
                 SaxHandler& handler);

}  // namespace oddsmith::xml
