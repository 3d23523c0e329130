#pragma once

#include <string>
#include <unordered_set>

#include "core/base/text.hpp"

/// This header makes names that are safe in any output, and that differ from one another.
namespace oddsmith {

/// Puts a hyphen for each byte that not every id, entity name and file name may hold.
inline std::string sanitize_name(std::string text) {
  std::replace_if(
      text.begin(), text.end(),
      [](char c) { return !is_letter(c) && !is_digit(c) && c != '.' && c != '_'; }, '-');
  return text;
}

/// Hands out each name once.
class UniqueNames {
 public:
  /// Returns `wanted` if it is free, or else the same with a number. The result lives as long as
  /// this object.
  const std::string& make_unique_name(const std::string& wanted) {
    auto result = taken_.insert(wanted);
    for (unsigned n = 2; !result.second; ++n)
      result = taken_.insert(wanted + '_' + std::to_string(n));
    return *result.first;
  }

  void reserve(std::string name) { taken_.insert(std::move(name)); }

 private:
  std::unordered_set<std::string> taken_;
};

}  // namespace oddsmith
