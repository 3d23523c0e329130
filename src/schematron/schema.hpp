#pragma once

#include <deque>

#include "xml/library.hpp"
#include "xpath/evaluator.hpp"

/// ISO Schematron.
namespace oddsmith::schematron {

/// Text, and the expressions whose values go into it.
using Message = std::vector<xpath::Expression>;

struct Let {
  std::size_t slot;
  xpath::Expression value;
};

struct Assertion {
  xpath::Expression test;
  bool is_report;
  Severity severity;
  Message message;
  Message hint;  ///< From its diagnostics.
  Position at;
  std::string source;         ///< Its test, as it is written.
  std::string_view language;  ///< Empty for that of the schema as a whole.
};

struct Rule {
  std::size_t pattern;
  std::string name;  ///< Of the constraint or the pattern; it may be empty.
  xpath::Expression context;
  std::vector<Let> lets;
  std::vector<Assertion> assertions;
  Position at;
};

/// An expression that does not compile, or something else that cannot be run.
struct Gap {
  xpath::Error::Kind kind;
  std::string name;
  std::string cause;
  Position at;
};

/// Compiled constraints. They are immutable, and point into the texts that they were read from.
struct Schema {
  std::vector<Let> lets;
  std::vector<xpath::Key> keys;
  std::deque<Rule> rules;  ///< Pattern by pattern.
  std::vector<Gap> gaps;
  xpath::Needs needs;
};

bool is_schematron(const xml::Node& node);

/// From an sch:schema, or a RELAX NG grammar with Schematron in it. An empty phase is the default
/// one. Throws Failure if there is no such phase, or an include cannot be had.
Schema compile(const xml::Node& root, std::string_view phase, xml::Library& library);

/// The warning that tells of a constraint that is not checked.
Finding as_finding(const Gap& gap);

}  // namespace oddsmith::schematron
