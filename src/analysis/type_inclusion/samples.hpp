#pragma once

#include "analysis/type_inclusion/regular_languages.hpp"
#include "schema/grammar/derivatives.hpp"

/// This header finds sample values for patterns, and tests values against them.
namespace oddsmith::type_inclusion {

/// Returns strings that are likely to lie just inside or just outside what a pattern allows, plain
/// ones first.
std::vector<std::string> samples_of(const grammar::SimplePattern* pattern);

/// Tells what the patterns of one grammar allow as the value of an attribute, or as all that an
/// element holds.
class ValueOracle {
 public:
  ValueOracle(grammar::Derivatives& derivatives, RegularLanguages& languages)
      : derivatives_(derivatives), languages_(languages) {}

  bool allows(const grammar::SimplePattern* pattern, std::string_view text);

  /// Returns a plain string that the pattern allows.
  const SearchResult& example(const grammar::SimplePattern* pattern);

  RegularLanguages& languages() { return languages_; }

 private:
  SearchResult find_example(const grammar::SimplePattern* pattern);

  grammar::Derivatives& derivatives_;
  RegularLanguages& languages_;
  std::unordered_map<const grammar::SimplePattern*, SearchResult> examples_;
};

}  // namespace oddsmith::type_inclusion
