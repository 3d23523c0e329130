#pragma once

#include <fmt/core.h>

#include "base/diagnostics.hpp"
#include "model/pattern.hpp"
#include "xml/library.hpp"

namespace oddsmith::read {

/// What all readers need, and the reading of single attribute values.
struct Context {
  xml::Library& library;
  Diagnostics& diagnostics;
  /// Of prose that has no xml:lang on or above it.
  std::string_view language = "en";

  std::string_view keep(std::string_view text) const { return library.store().keep(text); }

  /// The trimmed value. Reports an error, and returns nothing, if it is absent or empty.
  std::string_view required(const xml::Node& node, std::string_view attribute) const;

  /// Reports an error if `name` is not an XML name without a colon.
  bool check_name(std::string_view name, Position at) const;

  /// From a pair of attributes such as minOccurs and maxOccurs.
  Occurs occurs(const xml::Node& node, std::string_view min = "minOccurs",
                std::string_view max = "maxOccurs") const;

  /// Namespaces and prefixed element names, as in anyElement/@except.
  std::vector<NameClass> exceptions(const xml::Node& node, std::string_view attribute) const;

  /// The value of an enumerated attribute. Reports an error if it is not one of the keywords.
  template <class Value, std::size_t size>
  std::optional<Value> keyword(const xml::Node& node, std::string_view attribute,
                               const Keywords<Value, size>& keywords) const {
    const auto text = node.attribute(attribute);
    if (!text) return std::nullopt;
    if (const auto value = value_of(keywords, trim(*text))) return value;
    Words allowed;
    for (const auto& entry : keywords) allowed.push_back(entry.first);
    report_keyword(node, attribute, allowed);
    return std::nullopt;
  }

  void report_keyword(const xml::Node& node, std::string_view attribute,
                      const Words& allowed) const;
};

inline constexpr Keywords<bool, 4> booleans{
    {{"true", true}, {"false", false}, {"1", true}, {"0", false}}};

}  // namespace oddsmith::read
