#pragma once

#include <deque>

#include "core/xml/document_cache.hpp"
#include "schema/xpath/error.hpp"
#include "schema/xpath/syntax/program.hpp"

/// This header compiles ISO Schematron (ISO/IEC 19757-3) into rules whose contexts, tests and
/// messages are XPath expressions.
namespace oddsmith::schematron {

/// The values of these expressions, one after another, make the text of a message.
using MessageTemplate = xpath::Operands;

struct Let {
  xpath::Slot slot;
  xpath::Operand value;
};

/// This is a diagnostic or a property, as one assertion refers to it.
struct Reference {
  const xml::Node* target;
  MessageTemplate content;
};

struct Assertion {
  const xml::Node* element;
  xpath::Operand test;
  bool is_report;
  Severity severity;
  MessageTemplate message;
  std::vector<Reference> diagnostics;
  std::vector<Reference> properties;
  xpath::Operand subject;     ///< If it is set, SVRL locates the finding there.
  std::string source;         ///< This is its test as it is written.
  std::string_view language;  ///< This is empty for the language of the whole schema.
};

struct Rule {
  const xml::Node* element;
  xpath::Pattern context;
  std::string source;  ///< This is its context as it is written.
  /// If it is set, the assertions are about each item that this gives at the context node.
  xpath::Operand visit_each;
  std::vector<Let> lets;
  std::vector<Assertion> assertions;
};

struct Pattern {
  const xml::Node* element;
  std::string name;  ///< This names the constraint or the pattern, and may be empty.
  /// In a group, a node gets every rule that matches it, and not only the first.
  bool is_group = false;
  /// If it is set, the rules are for the documents that this names.
  xpath::Operand documents;
  std::vector<Rule> rules;
};

/// This is an expression that does not compile, or something else that cannot be run.
struct UnsupportedConstraint {
  xpath::Error error;
  std::string name;  ///< This is the name of the constraint or of its pattern, and may be empty.
  SourceLocation at;
};

/// Compiled constraints are immutable, and point into the texts that they were read from.
struct Schema {
  const xml::Node* root = nullptr;
  std::string phase;  ///< It is empty if all patterns are active.
  std::map<std::string_view, std::string_view> namespaces;
  std::vector<Let> lets;
  std::deque<Pattern> patterns;
  std::vector<UnsupportedConstraint> unsupported;
  /// These break the standard, but have a plain meaning, and are evaluated by that.
  std::vector<Message> faults;
  std::unique_ptr<xpath::Program> program = std::make_unique<xpath::Program>();

  bool has_rules() const;
};

bool is_schematron(const xml::Node& node);

/// Compiles an sch:schema, or a RELAX NG grammar with Schematron in it. An empty phase is the
/// default one. Throws DiagnosticError if there is no such phase, or an include cannot be read.
Schema compile(const xml::Node& root, std::string_view phase, xml::DocumentCache& documents);

/// Makes the warning that a constraint is not checked.
Message to_message(const UnsupportedConstraint& constraint);

}  // namespace oddsmith::schematron
