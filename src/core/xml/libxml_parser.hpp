#pragma once

#include "core/xml/arena.hpp"
#include "core/xml/parser_input.hpp"
#include "core/xml/resource_loader.hpp"
#include "core/xml/sax_handler.hpp"

/// This header runs libxml2's SAX parser, and passes its events to a SaxHandler.
namespace oddsmith::xml {

/// Does what read_events() does, with libxml2 alone.
void parse_with_libxml(const SourceText& text, ParserInput& input, Arena& arena,
                       ResourceLoader& loader, SaxHandler& handler);

}  // namespace oddsmith::xml
