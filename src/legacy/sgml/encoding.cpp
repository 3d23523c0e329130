#include "legacy/sgml/encoding.hpp"

#include "core/base/text.hpp"
#include "core/diagnostics/error.hpp"
#include "core/xml/encoding.hpp"

namespace oddsmith::sgml {
namespace {

void decode_as_cp1252(SourceText& text) {
  try {
    xml::decode(text, "windows-1252");
  } catch (DiagnosticError& error) {
    error.set_hint("convert it from its real encoding, as with: iconv -f CP437 -t UTF-8");
    throw;
  }
}

}  // namespace

std::optional<Place> decode(SourceText& text, dtd::Syntax syntax, const std::string& given) {
  xml::decode(text);
  // The encodings of ISO 2022 have only the bytes of ASCII, and shift with this one.
  if (!given.empty() && contains(text.bytes, '\x1B')) xml::decode(text, given);
  try {
    xml::require_utf8(text);
    return std::nullopt;
  } catch (const DiagnosticError& error) {
    if (given.empty() && syntax == dtd::Syntax::xml) throw;
    if (given.empty()) {
      decode_as_cp1252(text);
      return error.diagnostic().place;
    }
  }
  xml::decode(text, given);
  xml::require_utf8(text);
  return std::nullopt;
}

}  // namespace oddsmith::sgml
