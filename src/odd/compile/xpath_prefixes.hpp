#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "odd/compile/usage_index.hpp"

/// This header keeps the namespace prefixes of the XPath expressions in a Schematron schema.
namespace oddsmith::compile {

/// Gives each prefix one meaning, and makes up a prefix where one is needed.
class XPathPrefixes {
 public:
  struct Entry {
    std::string prefix;
    std::string_view uri;
    SourceLocation at;
  };

  XPathPrefixes(const SchemaSpec& settings, Diagnostics& diagnostics)
      : settings_(settings), diagnostics_(diagnostics) {}

  /// Takes in an sch:ns.
  void declare(const xml::Node& node);

  /// Declares each prefix in an element's expressions that no sch:ns does, as XML declares it
  /// there.
  void declare_missing(const xml::Node& node);

  /// Returns an expression that matches the contexts.
  std::string pattern_for(const std::vector<ConstraintContext>& contexts);

  const std::vector<Entry>& entries() const { return entries_; }

  /// Returns null if the prefix has no meaning.
  const Entry* find(std::string_view prefix) const;

 private:
  void declare_missing(std::string_view prefix, const xml::Node& node, std::string_view attribute);
  std::string qualify(std::string_view ns, const std::string& name);

  const SchemaSpec& settings_;
  Diagnostics& diagnostics_;
  std::vector<Entry> entries_;
};

}  // namespace oddsmith::compile
