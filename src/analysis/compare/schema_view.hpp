#pragma once

#include <functional>

#include "schema/grammar/grammar.hpp"
#include "schema/model/compiled_odd.hpp"

/// This header defines how a comparison sees a schema, whether that is an ODD or a grammar.
namespace oddsmith::compare {

/// This is a schema that takes part in a comparison.
struct SchemaView {
  const RngGrammar* rng_grammar;
  const grammar::Grammar* grammar;
  const CompiledOdd* odd = nullptr;  ///< It is null for a RELAX NG grammar.
  std::string_view title;            ///< Messages call it this, as in "the old schema".
  /// Tells whether the user wrote what stands there.
  std::function<bool(SourceLocation)> is_user_written = [](SourceLocation /*at*/) { return false; };
};

/// Owns a rewritten copy of a schema's patterns. They keep the origins of those that they were made
/// from.
class DerivedSchema {
 public:
  DerivedSchema(SchemaView original, RngGrammar rng_grammar)
      : rng_grammar_(std::move(rng_grammar)), view_(std::move(original)) {
    view_.rng_grammar = &rng_grammar_;
    view_.grammar = &grammar_;
  }

  const SchemaView& view() const { return view_; }

 private:
  RngGrammar rng_grammar_;
  Diagnostics reported_before_;
  grammar::Grammar grammar_{rng_grammar_, reported_before_};
  SchemaView view_;
};

}  // namespace oddsmith::compare
