#pragma once

#include "legacy/p4/customisation.hpp"
#include "oddsmith/diff.hpp"

namespace oddsmith::p4 {

struct Modification {
  enum class Kind { deleted, renamed, class_extended, revised, added };

  Kind kind;
  std::string subject;
  SourceLocation at;
  Verdict effect;      ///< Of this one alone.
  std::string reason;  ///< Why it is not clean.

  bool is_clean() const { return effect != Verdict::overlapping && effect != Verdict::undecided; }
};

struct Modifications {
  std::vector<Modification> all;
  Verdict together;  ///< With the TEI's names put back.
};

Modifications classify_modifications(const P4Customisation& customisation);

}  // namespace oddsmith::p4
