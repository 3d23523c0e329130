#pragma once

#include "core/xml/declaration.hpp"
#include "core/xml/node.hpp"

/// This header defines the events of a parser, after the model of SAX.
namespace oddsmith::xml {

/// Its views last only as long as the call that gets it.
struct StartTag {
  const Name* name;
  std::span<const Attribute> attributes;
  /// The tag itself declares these namespaces.
  std::span<const NamespaceBinding> declarations;
  SourceLocation end;  ///< This is the location of its '>' or "/>".
};

/// This is what a handler declares in the place of a DTD.
struct SuppliedEntity {
  std::string text;
  bool is_external = false;  ///< The loader is then asked for it by its name.
};

/// Receives a document event by event. Inside an internal entity, each location is that of the
/// reference to it.
class SaxHandler {
 public:
  virtual ~SaxHandler() = default;

  /// A DTD knows nothing of namespaces, and so a document that has only a DTD need not keep their
  /// rules.
  virtual bool needs_namespaces() const { return true; }

  virtual void start(const StartTag& /*tag*/) {}
  /// `at` is the last byte of the tag.
  virtual void end(SourceLocation /*at*/) {}
  /// A run of text may come in several pieces.
  virtual void text(std::string_view /*text*/, SourceLocation /*at*/) {}
  virtual void comment(std::string_view /*text*/, SourceLocation /*at*/) {}
  virtual void instruction(std::string_view /*target*/, std::string_view /*text*/,
                           SourceLocation /*at*/) {}
  virtual void unparsed_entity(std::string_view /*name*/) {}
  /// All of this file comes next. It is a streamed document or an external entity.
  virtual void start_entity(const SourceText& /*text*/) {}

  virtual void recoverable_error(const RecoverableError& /*recoverable_error*/,
                                 SourceLocation /*at*/) {}
  /// If this returns nothing, the reference is an error.
  virtual std::optional<SuppliedEntity> undeclared_entity(std::string_view /*name*/,
                                                          bool /*is_parameter*/) {
    return std::nullopt;
  }
  /// The document is read without the DTD that its DOCTYPE names, since that is not available.
  virtual void missing_dtd(std::string_view /*cause*/, SourceLocation /*doctype*/) {}
};

/// Goes from the end of a tag to its start, in a text that is in memory.
inline SourceLocation tag_start(SourceLocation end) {
  const std::string_view bytes = end.text->bytes;
  // No '<' can stand inside a tag.
  if (end.offset < bytes.size() && bytes[end.offset] != '&')
    end.offset = static_cast<std::uint32_t>(bytes.substr(0, end.offset).rfind('<'));
  return end;
}

}  // namespace oddsmith::xml
