#pragma once

#include "grammar/derivatives.hpp"
#include "values/strings.hpp"

namespace oddsmith::values {

/// Strings that are likely to lie just inside or just outside what a pattern allows, plain ones
/// first.
std::vector<std::string> samples_of(const grammar::Node* pattern);

/// What the patterns of one grammar allow as the value of an attribute, or as all that an element
/// holds.
class Values {
 public:
  Values(grammar::Derivatives& derivatives, Strings& strings)
      : derivatives_(derivatives), strings_(strings) {}

  bool allows(const grammar::Node* pattern, std::string_view text);

  /// A plain string that it allows.
  const Found& example(const grammar::Node* pattern);

  Strings& strings() { return strings_; }

 private:
  Found find_example(const grammar::Node* pattern);

  grammar::Derivatives& derivatives_;
  Strings& strings_;
  std::unordered_map<const grammar::Node*, Found> examples_;
};

}  // namespace oddsmith::values
