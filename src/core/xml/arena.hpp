#pragma once

#include <deque>
#include <memory_resource>
#include <span>
#include <string_view>

#include "core/limits/expansion_budget.hpp"
#include "core/xml/node.hpp"

/// This header defines the arena, which gives the texts, nodes and strings of a run one lifetime.
namespace oddsmith::xml {

/// Owns the texts, nodes and strings of a run, so that all else can point at them.
class Arena {
 public:
  const SourceText& save(SourceText text) { return texts_.emplace_back(std::move(text)); }
  std::string_view save(std::string_view text);

  template <class T>
  T* make(const T& value) {
    return std::construct_at(allocate<T>(1), value);
  }

  /// Returns room for objects that need no destructor.
  template <class T>
  T* allocate(std::size_t count) {
    static_assert(std::is_trivially_destructible_v<T>);
    return static_cast<T*>(arena_.allocate(count * sizeof(T), alignof(T)));
  }

  const Name* make_name(std::string_view ns, std::string_view prefix, std::string_view local);

  /// Once a DTD in another file has been read, an entity or a default may hold text of any file.
  void note_external_declarations() { has_external_declarations_ = true; }
  bool has_external_declarations() const { return has_external_declarations_; }

  ExpansionBudget& expansion() { return expansion_; }

  const std::deque<SourceText>& texts() const { return texts_; }

 private:
  std::deque<SourceText> texts_;
  std::pmr::monotonic_buffer_resource arena_{std::size_t{1} << 16U};
  std::uint32_t names_ = 0;
  ExpansionBudget expansion_;
  bool has_external_declarations_ = false;
};

}  // namespace oddsmith::xml
