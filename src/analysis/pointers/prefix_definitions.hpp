#pragma once

#include <map>
#include <optional>

#include "core/base/text.hpp"
#include "schema/xpath/regex.hpp"

/// This header expands the private prefixes that a TEI document declares with prefixDef.
namespace oddsmith::pointers {

/// A definition holds in its own TEI or teiCorpus element, and in the texts inside that.
class PrefixDefinitions {
 public:
  /// It stands for one such element. The document as a whole is 0.
  using Scope = std::size_t;

  struct Definition {
    std::string ident;
    std::string match_pattern;
    std::string replacement_pattern;
    std::string base;  ///< This is the base URI of the prefixDef itself.
  };
  struct Expansion {
    std::string pointer;
    std::string base;
  };

  Scope add_scope(Scope outer);
  /// Throws xpath::Error, and adds nothing, if a pattern is faulty.
  void add(Definition definition, Scope scope);
  /// Tells whether a pointer starts with a prefix that is defined.
  bool applies_to(std::string_view pointer, Scope scope) const {
    return !entries_for(pointer, scope).empty();
  }
  /// Returns what each definition that matches makes of the pointer, the most likely first.
  std::vector<Expansion> expand(std::string_view pointer, Scope scope) const;

 private:
  struct Entry {
    Definition definition;
    const xpath::Regex* whole;
    const xpath::Regex* start;
  };
  struct ScopeEntries {
    Scope outer = 0;
    std::multimap<std::string, Entry, std::less<>> by_ident;
  };

  std::vector<const Entry*> entries_for(std::string_view pointer, Scope scope) const;
  const xpath::Regex& compile(const std::string& expression);

  std::vector<ScopeEntries> scopes_{1};
  xpath::Regexes regexes_;
};

}  // namespace oddsmith::pointers
