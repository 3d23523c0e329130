#pragma once

#include "legacy/p4/customisation.hpp"
#include "oddsmith/diff.hpp"

/// This header classifies the modifications of a P3 or P4 DTD as clean or unclean, as chapter 29 of
/// TEI P4 defines those words.
namespace oddsmith::p4 {

struct Modification {
  enum class Kind { deleted, renamed, class_extended, revised, added };

  Kind kind;
  std::string subject;
  SourceLocation at;
  Verdict effect;      ///< This is the effect of this modification alone.
  std::string reason;  ///< This says why it is not clean.

  bool is_clean() const { return effect != Verdict::overlapping && effect != Verdict::undecided; }
};

struct Modifications {
  std::vector<Modification> all;
  Verdict together;  ///< This is the effect of them all, with the TEI's names put back.
};

Modifications classify_modifications(const P4Customisation& customisation);

}  // namespace oddsmith::p4
