#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/base/text.hpp"
#include "core/diagnostics/message.hpp"

/// This header finds what a misspelt name was meant to be, by the Damerau-Levenshtein distance.
namespace oddsmith {

/// Returns the candidate that `word` is most likely a mistake for, if one is close enough.
std::optional<std::string_view> closest_match(std::string_view word, const StringViews& candidates);

/// Finds close matches among very many names, each in logarithmic time. A slip leaves the start or
/// the end of a name as it was, so only the neighbours in two sorted lists are compared.
class NameIndex {
 public:
  /// The texts must outlive it.
  explicit NameIndex(StringViews names);
  std::optional<std::string_view> closest_match(std::string_view word) const;

 private:
  StringViews by_start_;
  StringViews by_end_;
};

/// Returns "did you mean 'x'?", with the correction from which a fix is made.
Hint suggest(std::string_view written, std::string_view meant);

/// Suggests the closest candidate. It returns `otherwise` if none is close.
Hint did_you_mean(std::string_view word, const StringViews& candidates, Hint otherwise = {});

}  // namespace oddsmith
