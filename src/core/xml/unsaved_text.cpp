#include "core/xml/unsaved_text.hpp"

#include "core/base/text.hpp"
#include "core/xml/declaration.hpp"
#include "core/xml/encoding.hpp"

namespace oddsmith::xml {

std::string_view without_bom(std::string_view text) {
  return text.substr(text.starts_with(utf8_bom) ? utf8_bom.size() : 0);
}

std::string as_utf8_file(std::string_view text) {
  text = without_bom(text);
  std::string bytes = std::string(utf8_bom).append(text);
  // The mark overrides the declaration, but beside one of UTF-16 or UTF-32 it is an error.
  const std::optional<XmlDeclaration> declaration = declaration_in(text);
  if (!declaration || !check_xml_declaration(text.substr(declaration->start), true)) return bytes;
  const std::size_t name = bytes.find(declaration->encoding);
  const std::size_t length = declaration->encoding.size() + 1;
  std::string utf8 = std::string("UTF-8") + bytes[name + length - 1];
  utf8.resize(length, ' ');
  return bytes.replace(name, length, utf8);
}

}  // namespace oddsmith::xml
