#pragma once

#include <string>
#include <vector>

#include "core/diagnostics/error.hpp"
#include "core/xml/external_entities.hpp"

/// This header turns the state of libxml2's parser into a location in the document, in an entity's
/// file or in the DTD.
namespace oddsmith::xml {

/// Follows one run of the parser into entities and out of them.
class Locator {
 public:
  /// The parser starts at the offset `start` of the text.
  Locator(const SourceText& text, std::size_t start, const ExternalEntityLoader& entities)
      : text_(text), start_(start), entities_(entities) {}

  void start(const xmlParserCtxt& document) { document_ = &document; }

  /// The bytes that the parser is given are kept until the root starts.
  void note_input(std::string_view bytes);
  void end_prolog() { is_in_prolog_ = false; }

  /// Notes that the parser goes into an entity. Throws DiagnosticError if entities are nested too
  /// deep.
  void enter(const xmlParserCtxt& context, const xmlEntity& entity, SourceLocation reference,
             EntitySlice file);
  void forget_entities() { references_.clear(); }
  bool has_entered_entity() const { return !references_.empty(); }

  /// Returns the error to throw if the entity that was entered last contains itself.
  DiagnosticError cycle() const;

  bool is_in_entity(const xmlParserCtxt& context) const {
    return &context != document_ || context.inputNr > 1;
  }

  /// Returns where the parser stands. Inside an internal entity, that is the reference to the
  /// entity.
  SourceLocation location(const xmlParserCtxt& context, const xmlChar* at = nullptr,
                          int length = 0) const;

  SourceLocation doctype() const;

  /// Returns what the parser has read of the part of the DTD that it is in.
  std::string_view dtd_so_far(const xmlParserCtxt& context) const;

 private:
  struct Reference {
    int nesting;
    const xmlEntity* entity;
    SourceLocation at;
    EntitySlice file;
  };

  /// A slice with no text stands for the document.
  SourceLocation location_in(EntitySlice slice, std::size_t offset) const;
  SourceLocation location_in_dtd(const xmlParserCtxt& context) const;

  const SourceText& text_;
  std::size_t start_;
  const ExternalEntityLoader& entities_;
  const xmlParserCtxt* document_ = nullptr;
  std::string prolog_;
  bool is_in_prolog_ = true;
  std::vector<Reference> references_;
};

}  // namespace oddsmith::xml
