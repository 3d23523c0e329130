#pragma once

#include <array>
#include <optional>
#include <string_view>
#include <utility>

/// This header has a constant table from strings to values.
namespace oddsmith {

/// It maps names to values, such as those of an enumeration. Where a value has several names, the
/// first is the one to write.
template <class Value, std::size_t size>
using StringTable = std::array<std::pair<std::string_view, Value>, size>;

template <class Value, std::size_t size>
constexpr std::optional<Value> lookup(const StringTable<Value, size>& keywords,
                                      std::string_view word) {
  for (const auto& [spelling, value] : keywords) {
    if (spelling == word) return value;
  }
  return std::nullopt;
}

template <class Value, std::size_t size>
constexpr std::string_view name_for(const StringTable<Value, size>& keywords, Value wanted) {
  for (const auto& [spelling, value] : keywords) {
    if (value == wanted) return spelling;
  }
  return {};
}

}  // namespace oddsmith
