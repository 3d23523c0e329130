#pragma once

#include <set>

#include "core/diagnostics/diagnostics.hpp"
#include "core/xml/arena.hpp"
#include "core/xml/resource_loader.hpp"
#include "schema/dtd/dtd.hpp"
#include "schema/dtd/iso_entities.hpp"

/// This header parses SGML (ISO 8879), and XML with a DTD, through OpenSP. It gives the DTD, and
/// events much like those of ESIS.
namespace oddsmith::sgml {

/// This is something that the parser meets outside the DTD.
struct Event {
  enum class Kind {
    start,
    end,
    text,
    sdata,  ///< It is an entity, with its name and its text.
    cdata,
    space,     ///< It stands between the children of an element that has no text.
    line_end,  ///< It is a line end that SGML does not count as text.
    comment,
    instruction,
    ignored,      ///< It is text in a marked section.
    data_entity,  ///< It is a reference to something that is not text.
    entity_start,
    entity_end,
    attribute,  ///< It stands in a start tag.
  };

  Kind kind;
  std::string name;
  std::string text;  ///< An attribute has its type here.
  SourceLocation at;
  /// This is true of a tag that is omitted, and of a #CURRENT value that is carried over.
  bool is_implied = false;
  /// A tag has its attributes here, and an attribute has its value as it is written.
  std::vector<Event> parts;
};

/// Returns the text of an event. An SDATA entity gives its character, if that is known.
inline std::string characters_of(const Event& event) {
  if (event.kind != Event::Kind::sdata) return event.text;
  return dtd::character_for(event.name, event.text).value_or(event.text);
}

/// This is the name in the DOCTYPE that is made up for a bare DTD.
inline constexpr std::string_view placeholder_root = "nameless";

struct Input {
  SourceText document;  ///< It is not decoded yet.
  dtd::Syntax syntax = dtd::Syntax::sgml;
  bool needs_instance = false;
  dtd::Names included;  ///< These parameter entities say INCLUDE, whatever is declared.
  /// This gives other URIs to parameter entities, and under "" to the DOCTYPE. An entity with an
  /// empty URI has no text.
  std::map<std::string, std::string> entity_overrides;
  std::string encoding;  ///< This is for the files that declare none and are not UTF-8.
};

struct File {
  const SourceText* text;
  std::string entity;  ///< It is empty for the file that the DOCTYPE names.
  bool is_in_dtd;
};

struct UndeclaredEntity {
  std::string name;
  bool is_parameter;
  std::size_t error;  ///< This is the index of the error that reports it.
};

struct ParseResult {
  const SourceText* document = nullptr;
  SourceLocation doctype;  ///< It is empty if there is no DOCTYPE.
  dtd::Dtd dtd;
  std::vector<Event> events;
  std::vector<File> files;  ///< They are in the order in which they were opened.
  std::vector<Message> errors;
  std::vector<Message> warnings;

  std::vector<UndeclaredEntity> undeclared_entities;
  /// Each is the first byte of a file that is not UTF-8.
  std::vector<Place> guessed_encodings;

  static bool is_about_file(const Message& error) {
    return error.code == Code::unreadable_file || error.code == Code::no_source ||
           error.code == Code::encoding || error.code == Code::outside_root;
  }
  /// Returns the entity that the error with this index is about, or null if it is about none.
  const UndeclaredEntity* undeclared_entity_in(std::size_t error) const {
    for (const UndeclaredEntity& each : undeclared_entities) {
      if (each.error == error) return &each;
    }
    return nullptr;
  }
  bool lacks_files() const { return std::any_of(errors.begin(), errors.end(), is_about_file); }
};

ParseResult parse(Input input, xml::ResourceLoader& loader, xml::Arena& arena);

}  // namespace oddsmith::sgml
