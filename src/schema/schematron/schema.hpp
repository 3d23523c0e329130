#pragma once

#include <deque>

#include "core/xml/document_cache.hpp"
#include "schema/xpath/evaluator.hpp"

/// This header compiles ISO Schematron (ISO/IEC 19757-3) into rules whose contexts, tests and
/// messages are XPath expressions.
namespace oddsmith::schematron {

/// The values of these expressions, one after another, make the text of a message.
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
  MessageTemplate hint;  ///< This comes from its diagnostics.
  SourceLocation at;
  std::string source;         ///< This is its test as it is written.
  std::string_view language;  ///< This is empty for the language of the whole schema.
};

struct Rule {
  std::size_t pattern;
  std::string name;  ///< This names the constraint or the pattern, and may be empty.
  xpath::Expression context;
  std::vector<Let> lets;
  std::vector<Assertion> assertions;
  SourceLocation at;
};

/// This is an expression that does not compile, or something else that cannot be run.
struct UnsupportedConstraint {
  xpath::Error error;
  std::string name;  ///< This is the name of the constraint or of its pattern, and may be empty.
  SourceLocation at;
};

/// Compiled constraints are immutable, and point into the texts that they were read from.
struct Schema {
  std::vector<Let> lets;
  std::vector<xpath::Key> keys;
  std::deque<Rule> rules;  ///< The rules of one pattern stand together.
  std::vector<UnsupportedConstraint> unsupported;
  xpath::EvalRequirements requirements;
};

bool is_schematron(const xml::Node& node);

/// Compiles an sch:schema, or a RELAX NG grammar with Schematron in it. An empty phase is the
/// default one. Throws DiagnosticError if there is no such phase, or an include cannot be read.
Schema compile(const xml::Node& root, std::string_view phase, xml::DocumentCache& documents);

/// Makes the warning that a constraint is not checked.
Message to_message(const UnsupportedConstraint& constraint);

}  // namespace oddsmith::schematron
