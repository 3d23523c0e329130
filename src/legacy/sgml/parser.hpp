#pragma once

#include <set>

#include "core/diagnostics/diagnostics.hpp"
#include "core/xml/arena.hpp"
#include "core/xml/resource_loader.hpp"
#include "schema/dtd/dtd.hpp"
#include "schema/dtd/iso_entities.hpp"

/// SGML, and XML with a DTD, as OpenSP reads them.
namespace oddsmith::sgml {

/// Something that the parser meets outside the DTD.
struct Event {
  enum class Kind {
    start,
    end,
    text,
    sdata,  ///< An entity, with its name and its text.
    cdata,
    space,     ///< Between the children of an element that has no text.
    line_end,  ///< One that SGML does not count as text.
    comment,
    instruction,
    ignored,      ///< In a marked section.
    data_entity,  ///< A reference to something that is not text.
    entity_start,
    entity_end,
    attribute,  ///< In a start tag.
  };

  Kind kind;
  std::string name;
  std::string text;  ///< Of an attribute, its type.
  SourceLocation at;
  bool is_implied = false;  ///< A tag that is omitted, or a #CURRENT value that is carried over.
  std::vector<Event>
      parts;  ///< The attributes of a tag; the value of an attribute, as it is written.
};

/// Returns the text of an event. An SDATA entity gives its character, if that is known.
inline std::string characters_of(const Event& event) {
  if (event.kind != Event::Kind::sdata) return event.text;
  return dtd::character_for(event.name, event.text).value_or(event.text);
}

/// What the DOCTYPE is called that is made up for a bare DTD.
inline constexpr std::string_view placeholder_root = "nameless";

struct Input {
  SourceText document;  ///< Not decoded yet.
  dtd::Syntax syntax = dtd::Syntax::sgml;
  bool needs_instance = false;
  dtd::Names included;  ///< Parameter entities that say INCLUDE, whatever is declared.
  /// Parameter entities, and "" for the DOCTYPE's, with another address. An empty one has no text.
  std::map<std::string, std::string> entity_overrides;
};

struct File {
  const SourceText* text;
  std::string entity;  ///< Empty for the DOCTYPE's.
  bool is_in_dtd;
};

struct UndeclaredEntity {
  std::string name;
  bool is_parameter;
  std::size_t error;  ///< This is the index of the error that reports it.
};

struct ParseResult {
  const SourceText* document = nullptr;
  SourceLocation doctype;  ///< None if there is no DOCTYPE.
  dtd::Dtd dtd;
  std::vector<Event> events;
  std::vector<File> files;  ///< In the order in which they were opened.
  std::vector<Message> errors;
  std::vector<Message> warnings;

  std::vector<UndeclaredEntity> undeclared_entities;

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
