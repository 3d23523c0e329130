#pragma once

#include "schema/model/pattern.hpp"

namespace oddsmith {

struct Spec;

struct Definition {
  std::string_view name;
  Pattern pattern;
  const Spec* spec = nullptr;  ///< What it stands for, if anything.
};

/// A grammar in the terms of RELAX NG alone: no classes, no value lists and no anyElement. Every
/// name has its namespace, and every reference is the name of a definition.
struct RngGrammar {
  Pattern start;
  std::vector<Definition> named;
  std::vector<Definition> unreachable;  ///< Of macros and datatypes that no element leads to.
};

}  // namespace oddsmith
