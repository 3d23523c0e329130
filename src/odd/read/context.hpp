#pragma once

#include <fmt/core.h>

#include "core/diagnostics/diagnostics.hpp"
#include "core/xml/document_cache.hpp"
#include "schema/model/pattern.hpp"

/// This header defines what all the readers of ODD share, and reads single attribute values.
namespace oddsmith::read {

/// Gives a reader its documents and its diagnostics.
struct ReadContext {
  xml::DocumentCache& documents;
  Diagnostics& diagnostics;
  /// This is the language of prose that has no xml:lang on or above it.
  std::string_view language = "en";

  std::string_view save(std::string_view text) const { return documents.arena().save(text); }

  /// Returns the trimmed value. Reports an error, and returns nothing, if it is absent or empty.
  std::string_view required(const xml::Node& node, std::string_view attribute) const;

  /// Works like required(), for the ident or the key by which an element names its subject. An
  /// element that was never filled in gets only a warning, and so does a key that stands in another
  /// attribute.
  std::string_view subject(const xml::Node& node, std::string_view attribute) const;

  /// Warns of a mistake whose meaning is plain, and which is built as it was meant.
  void read_as(SourceLocation at, std::string_view written, std::string_view meant) const;

  /// Reports an error if `name` is not an XML name without a colon.
  bool check_name(std::string_view name, SourceLocation at) const;

  /// Reads a pair of attributes such as minOccurs and maxOccurs.
  Occurs occurs(const xml::Node& node, std::string_view min = "minOccurs",
                std::string_view max = "maxOccurs") const;

  /// Reads namespaces and prefixed element names, as in anyElement/@except.
  std::vector<NameClass> exceptions(const xml::Node& node, std::string_view attribute) const;

  /// Returns the value of an enumerated attribute. Reports an error if it is not one of the
  /// keywords.
  template <class Value, std::size_t size>
  std::optional<Value> keyword(const xml::Node& node, std::string_view attribute,
                               const StringTable<Value, size>& keywords) const {
    const auto text = node.attribute(attribute);
    if (!text) return std::nullopt;
    if (const auto value = lookup(keywords, trim(*text))) return value;
    StringViews allowed;
    for (const auto& entry : keywords) allowed.push_back(entry.first);
    return lookup(keywords, keyword_meant(node, attribute, allowed));
  }

  /// Takes a value that is none of the keywords. Returns the keyword that is plainly meant, after a
  /// warning, or else nothing.
  std::string_view keyword_meant(const xml::Node& node, std::string_view attribute,
                                 const StringViews& allowed) const;
};

/// Tells whether an element says nothing, as one from a template that was never filled in.
bool is_blank(const xml::Node& node);

/// Returns the attribute that holds the key of a reference: "key", unless a mistake has put it into
/// another.
std::string_view key_attribute(const xml::Node& reference);

inline constexpr StringTable<bool, 4> booleans{
    {{"true", true}, {"false", false}, {"1", true}, {"0", false}}};

}  // namespace oddsmith::read
