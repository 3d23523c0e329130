#pragma once

#include <deque>

#include "core/xml/document_cache.hpp"
#include "schema/xpath/evaluator.hpp"

/// ISO Schematron.
namespace oddsmith::schematron {

/// Text, and the expressions whose values go into it.
using MessageTemplate = std::vector<xpath::Expression>;

struct Let {
  std::size_t slot;
  xpath::Expression value;
};

struct Assertion {
  xpath::Expression test;
  bool is_report;
  Severity severity;
  MessageTemplate message;
  MessageTemplate hint;  ///< From its diagnostics.
  SourceLocation at;
  std::string source;         ///< Its test, as it is written.
  std::string_view language;  ///< Empty for that of the schema as a whole.
};

struct Rule {
  std::size_t pattern;
  std::string name;  ///< Of the constraint or the pattern; it may be empty.
  xpath::Expression context;
  std::vector<Let> lets;
  std::vector<Assertion> assertions;
  SourceLocation at;
};

/// An expression that does not compile, or something else that cannot be run.
struct UnsupportedConstraint {
  xpath::Error error;
  std::string name;  ///< This is the name of the constraint or of its pattern, and may be empty.
  SourceLocation at;
};

/// Compiled constraints. They are immutable, and point into the texts that they were read from.
struct Schema {
  std::vector<Let> lets;
  std::vector<xpath::Key> keys;
  std::deque<Rule> rules;  ///< Pattern by pattern.
  std::vector<UnsupportedConstraint> unsupported;
  xpath::EvalRequirements requirements;
};

bool is_schematron(const xml::Node& node);

/// From an sch:schema, or a RELAX NG grammar with Schematron in it. An empty phase is the default
/// one. Throws DiagnosticError if there is no such phase, or an include cannot be had.
Schema compile(const xml::Node& root, std::string_view phase, xml::DocumentCache& documents);

/// The warning that tells of a constraint that is not checked.
Message to_message(const UnsupportedConstraint& constraint);

}  // namespace oddsmith::schematron
