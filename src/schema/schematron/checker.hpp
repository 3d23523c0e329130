#pragma once

#include "schema/schematron/svrl.hpp"
#include "schema/xpath/evaluation/evaluator.hpp"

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
  explicit Checker(const Schema& schema) : schema_(schema) {}

  const Schema& schema() const { return schema_; }

  /// Violations are reported in document order. If there is a report in SVRL, this adds to it.
  void check(const xpath::XdmNode& document, xpath::Resources resources,
             const std::function<void(Violation)>& report, SvrlReport* svrl = nullptr);

 private:
  const Schema& schema_;
  xpath::ThreadCache thread_cache_;
};

}  // namespace oddsmith::schematron
