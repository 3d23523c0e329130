#pragma once

#include "schema/schematron/schema.hpp"

/// This header runs the rules of a compiled Schematron schema on a document, all of them in one
/// walk.
namespace oddsmith::schematron {

/// This is an assertion that a node has failed, or one that could not be evaluated there.
struct Violation {
  const xpath::XdmNode& node;
  Message message;  ///< Its other location is that of the constraint.
};

/// Runs a schema on documents, on one thread.
class Checker {
 public:
  explicit Checker(const Schema& schema);

  const Schema& schema() const { return schema_; }

  /// Violations are reported in document order. Other documents are read through `parser`.
  void check(const xpath::XdmNode& document, xml::StreamingParser& parser,
             const std::function<void(Violation)>& report);

 private:
  /// This is one branch of the union in the context of a rule.
  struct Candidate {
    const Rule* rule;
    const xpath::Expression* pattern;
    const xpath::NodeTest* test;  ///< This is null if the branch may match any node.
    bool needs_attributes;
  };
  using Candidates = std::vector<const Candidate*>;
  class Walk;

  void add_candidates(const Rule& rule, const xpath::Expression& pattern);

  const Schema& schema_;
  std::vector<Candidate> candidates_;
  xpath::Regexes regexes_;
};

}  // namespace oddsmith::schematron
