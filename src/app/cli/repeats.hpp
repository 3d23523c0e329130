#pragma once

#include <map>

#include "oddsmith/diagnostic.hpp"

/// This header shortens long runs of similar warnings in text output.
namespace oddsmith::cli {

/// Keeps many warnings of one code and one cause from burying the others.
class Repeats {
 public:
  /// Returns whether to show this one now. An error is always shown.
  bool admits(const Diagnostic& diagnostic);

  /// Returns a note for each cause whose warnings were held back, or else the only one that was.
  std::vector<Diagnostic> rest() const;

 private:
  struct Cause {
    std::size_t count = 0;
    Diagnostic first_held_back;
  };

  std::map<std::string, Cause> causes_;
};

}  // namespace oddsmith::cli
