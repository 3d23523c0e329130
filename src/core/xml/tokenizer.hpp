#pragma once

#include "core/xml/arena.hpp"
#include "core/xml/parser_input.hpp"
#include "core/xml/sax_handler.hpp"

/// This header has a fast parser for ordinary XML, which is well-formed and has no DOCTYPE.
namespace oddsmith::xml {

struct TokenizerResult {
  bool is_complete = false;
  /// This counts the tags, comments, instructions and bytes of text that the handler has had.
  std::uint64_t delivered = 0;
};

/// Gives the handler the events that libxml2 would give it. It reports no errors. At anything that
/// is wrong or unusual it stops, so that libxml2 can judge.
TokenizerResult tokenize(const SourceText& text, ParserInput& input, Arena& arena,
                         SaxHandler& handler);

}  // namespace oddsmith::xml
