#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

/// This header defines sets of symbols, where a symbol is the number of a kind of child.
namespace oddsmith::automata {

using Symbol = std::size_t;

/// Stores a set of small numbers as bits.
class SymbolSet {
 public:
  SymbolSet() = default;
  explicit SymbolSet(Symbol only) : words_(only / width + 1) { words_.back() = bit(only); }

  bool empty() const { return words_.empty(); }
  bool contains(Symbol symbol) const { return (word(symbol / width) & bit(symbol)) != 0; }

  bool intersects(const SymbolSet& other) const {
    for (std::size_t i = 0; i < words_.size(); ++i) {
      if ((words_[i] & other.word(i)) != 0) return true;
    }
    return false;
  }

  bool includes(const SymbolSet& other) const {
    for (std::size_t i = 0; i < other.words_.size(); ++i) {
      if ((other.words_[i] & ~word(i)) != 0) return false;
    }
    return true;
  }

  SymbolSet& operator|=(const SymbolSet& other) {
    if (words_.size() < other.words_.size()) words_.resize(other.words_.size());
    for (std::size_t i = 0; i < other.words_.size(); ++i) words_[i] |= other.words_[i];
    return *this;
  }

  SymbolSet& operator-=(const SymbolSet& other) {
    for (std::size_t i = 0; i < words_.size(); ++i) words_[i] &= ~other.word(i);
    while (!words_.empty() && words_.back() == 0) words_.pop_back();
    return *this;
  }

  friend SymbolSet operator-(SymbolSet a, const SymbolSet& b) {
    a -= b;
    return a;
  }
  friend bool operator==(const SymbolSet&, const SymbolSet&) = default;

  /// Returns the members in rising order.
  std::vector<Symbol> members() const {
    std::vector<Symbol> result;
    for (std::size_t i = 0; i < words_.size(); ++i) {
      for (auto rest = words_[i]; rest != 0; rest &= rest - 1) {
        result.push_back(i * width + static_cast<Symbol>(std::countr_zero(rest)));
      }
    }
    return result;
  }

 private:
  static constexpr std::size_t width = 64;

  static std::uint64_t bit(Symbol symbol) { return std::uint64_t{1} << (symbol % width); }
  std::uint64_t word(std::size_t index) const { return index < words_.size() ? words_[index] : 0; }

  /// The last is never 0, so equal sets have equal words.
  std::vector<std::uint64_t> words_;
};

}  // namespace oddsmith::automata
