#pragma once

#include "schema/model/pattern.hpp"

/// This header defines a grammar of named patterns, to which ODDs, RELAX NG schemas and DTDs are
/// all reduced.
namespace oddsmith {

struct Spec;

struct Definition {
  std::string_view name;
  Pattern pattern;
  const Spec* spec = nullptr;  ///< This is the spec that it stands for, if any.
};

/// This grammar uses the terms of RELAX NG alone: it has no classes, no value lists and no
/// anyElement. Every name has its namespace, and every reference is the name of a definition.
struct RngGrammar {
  Pattern start;
  std::vector<Definition> named;
  /// These define the macros and datatypes that no element leads to.
  std::vector<Definition> unreachable;
};

}  // namespace oddsmith
