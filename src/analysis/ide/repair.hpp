#pragma once

#include "analysis/ide/syntax_tree.hpp"

/// This header makes a well-formed text of one that is being typed, so that the rest of it can
/// still be validated.
namespace oddsmith::ide {

/// This is one reason why a text is not well-formed.
struct SyntaxFault {
  Range range;
  std::string message;
  std::string hint;
  /// The parser would notice the fault somewhere in this range, which may be far from its cause.
  Range noticed_in;
  /// There is a fix only if it has a title.
  std::string fix_title;
  std::vector<Replacement> fix;
};

class Repair {
 public:
  /// An entity needs no single root, and can use what its document declares.
  enum class Unit { document, entity };

  Repair(const SyntaxTree& tree, Unit unit);

  /// They are in the order in which the parser would notice them.
  const std::vector<SyntaxFault>& faults() const { return faults_; }
  std::string repaired_text() const { return replace_ranges(text_, replacements_); }

  /// Returns where a range of the repaired text is in the original. It returns nothing if the range
  /// starts in what the repair has made up or has damaged.
  std::optional<Range> original_range(Range repaired) const;

 private:
  class Finder;

  /// The second value tells whether the offset is inside a replacement.
  std::pair<std::size_t, bool> original_offset(std::size_t repaired) const;

  std::string_view text_;
  std::vector<SyntaxFault> faults_;
  std::vector<Replacement> replacements_;
  std::vector<std::size_t> repaired_starts_;  ///< Each replacement has one.
  std::vector<Range> damaged_tags_;
};

}  // namespace oddsmith::ide
