#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/xml/resource_loader.hpp"

/// This header reads the start of an XML or SGML file, from which all other code tells what kind of
/// file it is.
namespace oddsmith::xml {

/// This is what stands before the first tag of a file, and that tag. Reading it opens no other file
/// and reports no errors, which are left to the parser.
struct Prolog {
  struct Instruction {
    std::string target;
    std::string text;
    std::size_t end;  ///< This is the offset of its last byte.
    bool is_in_doctype = false;
  };

  struct Doctype {
    std::string name;
    std::size_t offset;
    bool names_dtd;  ///< It has a system or a public identifier.
  };

  struct Tag {
    std::string name;  ///< It is written as in the file, with its prefix.
    std::string ns;    ///< It is empty unless the tag itself declares it.
    std::size_t offset;

    std::string_view local() const { return std::string_view(name).substr(name.find(':') + 1); }
  };

  /// This is the start of the file in UTF-8, which the offsets point into.
  SourceText text;
  bool has_xml_declaration = false;
  bool has_sgml_declaration = false;
  bool has_dtd_declarations = false;  ///< Some stand outside a DOCTYPE, as in the file of a DTD.
  std::vector<Instruction> instructions;
  std::vector<std::string> comments;
  bool opens_with_comment = false;  ///< Nothing but the XML declaration stands before the first.
  std::optional<Doctype> doctype;
  std::optional<Tag> root;

  /// Tells whether the file is a document whose DTD a parser of SGML can find.
  bool has_doctype() const { return doctype || has_sgml_declaration; }

  /// Tells whether it has an XML declaration, or an instruction that only XML has, such as
  /// xml-model.
  bool claims_xml() const;

  /// Returns what the DOCTYPE names, or else the first tag, in lower case.
  std::string document_type() const;
};

/// Takes the bytes of a file in any encoding. If there is a root, the prolog's text may end after
/// its start tag. Otherwise the text is the whole file.
Prolog read_prolog(std::string_view bytes);

/// Returns the comment that a file opens with, with single spaces between its words; it is empty if
/// there is none. Generated files have their mark there.
std::string opening_comment(std::string_view bytes);

/// Reads no more of the file than it needs. Throws DiagnosticError if the file cannot be had.
Prolog read_prolog(const std::string& uri, ResourceLoader& loader);

}  // namespace oddsmith::xml
