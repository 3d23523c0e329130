#pragma once

#include <string>
#include <string_view>

/// This header turns any text into a comment or a literal that a DTD can hold.
namespace oddsmith::dtd {

/// Returns a comment declaration. Two hyphens would end it, so a space is put between them.
std::string as_comment(std::string_view text);

/// Returns a comment and a line break, or nothing if the text is empty.
std::string comment_line(std::string_view text);

/// Does the same in ASCII, which any SGML declaration allows, and for use in a marked section.
std::string ascii_comment_line(std::string_view text);

/// Returns a quoted attribute value that may also stand in the text of a parameter entity.
std::string attribute_literal(std::string_view text);

/// Puts a text, such as a system identifier, into the kind of quotes that it does not contain.
std::string quoted_literal(std::string_view text);

/// Writes the upper half of Latin-1 as character references, since an SGML declaration for ASCII
/// allows those characters in no other form.
std::string with_latin1_by_number(std::string_view text);

/// Returns the quoted value of an entity whose text has markup and references in it.
std::string as_text_value(std::string_view text);

/// Returns a quoted entity value such that a reference to the entity gives exactly this text.
std::string as_entity_value(std::string_view text);

}  // namespace oddsmith::dtd
