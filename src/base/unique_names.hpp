#pragma once

#include <string>
#include <unordered_set>

namespace oddsmith {

/// Hands out each name once.
class UniqueNames {
 public:
  /// `wanted` if it is free, or else the same with a number. The result lives as long as this.
  const std::string& claim(const std::string& wanted) {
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
