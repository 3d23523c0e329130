#pragma once

#include <functional>

#include "grammar/grammar.hpp"
#include "model/schema.hpp"

namespace oddsmith::compare {

/// A schema that takes part in a comparison.
struct Party {
  const Definitions* definitions;
  const grammar::Grammar* grammar;
  const Schema* odd = nullptr;  ///< Null for a RELAX NG grammar.
  std::string_view title;       ///< For messages: "the old schema".
  /// Whether the user wrote what stands there.
  std::function<bool(Position)> is_own = [](Position /*at*/) { return false; };
};

/// A party with other patterns. They keep the origins of those that they were made from.
class Variant {
 public:
  Variant(Party original, Definitions definitions)
      : definitions_(std::move(definitions)), party_(std::move(original)) {
    party_.definitions = &definitions_;
    party_.grammar = &grammar_;
  }

  const Party& party() const { return party_; }

 private:
  Definitions definitions_;
  Diagnostics reported_before_;
  grammar::Grammar grammar_{definitions_, reported_before_};
  Party party_;
};

}  // namespace oddsmith::compare
