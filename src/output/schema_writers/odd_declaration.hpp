#pragma once

#include "core/xml/writer.hpp"
#include "schema/model/declaration.hpp"

/// This header writes the parts of a declaration that the compiled ODD passes through unchanged.
namespace oddsmith::schema_writers {

/// Writes the ident, and each attribute of the declaration and its changes that is not one of
/// `handled`.
void write_carried_attributes(xml::Writer& out, const Declaration& declaration,
                              std::string_view handled);

/// Writes the instructions that switch warnings off for a spec: those inside it or its changes, and
/// those of the groups that hold them.
void write_instructions(xml::Writer& out, const Declaration& spec);

/// Writes the prose with these tags, one tag after another. "model" stands for all processing
/// models.
void write_prose(xml::Writer& out, const Declaration& declaration, std::string_view tags);

/// This serves as a filter for xml::Writer::copy(). The TEI allows no egXML inside another, though
/// its own source has some, so the inner tags are written as text. They look the same in a manual.
bool quote_nested_example(xml::Writer& out, const xml::Node& node);

/// Writes a mode other than "add".
void write_mode(xml::Writer& out, Mode mode);

inline constexpr std::string_view opening_prose = "altIdent equiv idno gloss desc";
inline constexpr std::string_view closing_prose = "exemplum remarks listRef";

}  // namespace oddsmith::schema_writers
