#pragma once

#include <array>
#include <bit>
#include <cstring>
#include <deque>
#include <map>
#include <set>
#include <vector>

#include "core/xml/arena.hpp"

/// This header interns the names that the tokenizer meets, and knows the namespaces in scope.
namespace oddsmith::xml {

/// This is a qualified name as it is written. Its form is checked once, when it is first seen.
struct Symbol {
  std::string_view qualified;
  std::string_view prefix;
  std::string_view local;
  /// This is where the namespace of its prefix is kept. That is empty while none is bound.
  const std::string_view* prefix_namespace = nullptr;
  bool declares_namespace = false;  ///< It is "xmlns", or has that prefix.
  std::uint64_t last_tag = 0;       ///< This numbers the tag that last had it as an attribute.
  /// It has one name for each namespace that it was used in, beside the address of that namespace.
  std::vector<std::pair<const char*, const Name*>> names;
};

/// Serves one document. It has room for the names of any usual document, and refuses further ones.
class NameTable {
 public:
  explicit NameTable(Arena& arena);

  /// Returns null if the text is no qualified name, or if the table is full. Eight bytes must be
  /// readable at the start of the text, even if it is shorter.
  Symbol* intern(std::string_view text) {
    const Key key = key_of(text);
    for (std::size_t slot = slot_of(key);; slot = (slot + 1) % slots_.size()) {
      if (slots_[slot] == 0) return add(text, key, slot);
      const Entry& entry = entries_[slots_[slot] - 1U];
      if (entry.key == key && (text.size() <= 2 * word || entry.symbol->qualified == text))
        return entry.symbol;
    }
  }

  /// These return null if the prefix is not bound.
  const Name* element_name(Symbol& symbol) { return name_in(symbol, *symbol.prefix_namespace); }
  const Name* attribute_name(Symbol& symbol) {
    return name_in(symbol, symbol.prefix.empty() ? std::string_view() : *symbol.prefix_namespace);
  }

  /// Returns false if "Namespaces in XML" forbids the binding or has a special rule for it, or if
  /// the table is full.
  bool bind(std::string_view prefix, std::string_view uri);
  std::size_t binding_count() const { return shadowed_.size(); }

  /// Undoes the latest bindings, until `count` are left.
  void unbind_to(std::size_t count) {
    for (; shadowed_.size() > count; shadowed_.pop_back())
      *shadowed_.back().first = shadowed_.back().second;
  }

 private:
  static constexpr std::size_t word = sizeof(std::uint64_t);
  static constexpr unsigned slot_bits = 13;

  /// These tell a name of up to two words from any other.
  struct Key {
    std::uint64_t first = 0;
    std::uint64_t last = 0;
    std::size_t size = 0;
    bool operator==(const Key&) const = default;
  };

  struct Entry {
    Key key;
    Symbol* symbol;
  };

  static Key key_of(std::string_view text) {
    static_assert(std::endian::native == std::endian::little);
    Key key{.size = text.size()};
    std::memcpy(&key.first, text.data(), word);
    if (text.size() < word) {
      key.first &= (std::uint64_t{1} << (8 * text.size())) - 1;
    } else {
      std::memcpy(&key.last, text.data() + text.size() - word, word);
    }
    return key;
  }

  /// This is Fibonacci hashing.
  static std::size_t slot_of(const Key& key) {
    return static_cast<std::size_t>(((key.first + 3 * key.last) * 0x9E3779B97F4A7C15U) >>
                                    (64 - slot_bits));
  }

  Symbol* add(std::string_view text, const Key& key, std::size_t slot);

  const Name* name_in(Symbol& symbol, std::string_view uri) {
    for (const auto& [address, name] : symbol.names) {
      if (address == uri.data()) return name;
    }
    return add_name(symbol, uri);
  }

  const Name* add_name(Symbol& symbol, std::string_view uri);

  Arena& arena_;
  /// A slot has the index of an entry plus one, or 0 if it is free.
  std::array<std::uint16_t, std::size_t{1} << slot_bits> slots_{};
  std::vector<Entry> entries_;
  std::deque<Symbol> symbols_;
  std::set<std::string_view> uris_;  ///< Each is kept once, so its address identifies it.
  std::map<std::string_view, std::string_view> namespaces_;  ///< It is looked up by prefix.
  /// For each binding in scope, this has its place and what was there before.
  std::vector<std::pair<std::string_view*, std::string_view>> shadowed_;
};

}  // namespace oddsmith::xml
