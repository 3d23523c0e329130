#pragma once

#include <optional>
#include <string>

/// This header reads and checks XML declarations and text declarations (XML 1.0, sections 2.8 and
/// 4.3.1).
namespace oddsmith::xml {

/// This is the XML declaration of a document, or the text declaration of an external entity.
struct XmlDeclaration {
  std::size_t start;     ///< It is above 0 if white space comes first, which XML forbids.
  std::size_t end;       ///< This is the offset just past the "?>".
  std::string encoding;  ///< It is empty if none is named.
  bool is_standalone;
  bool is_text_declaration;  ///< It has the form that an external entity needs (production 77).
};

/// Reads the declaration at the start of a text. An instruction such as <?xml-model is not one.
std::optional<XmlDeclaration> declaration_in(std::string_view text);

/// Such an error makes a file not well-formed, but leaves no doubt how to read it.
struct RecoverableError {
  std::size_t offset;
  std::string_view message;
  std::string_view hint;
};

/// `is_utf8` tells whether the file was in UTF-8 before it was decoded to `text`.
std::optional<RecoverableError> check_xml_declaration(std::string_view text, bool is_utf8);
std::optional<RecoverableError> check_text_declaration(std::string_view text, bool is_utf8);

}  // namespace oddsmith::xml
