#pragma once

#include <cstdint>
#include <iterator>
#include <optional>
#include <span>

#include "schema/xpath/values/item.hpp"

/// This header has the sequences of the XPath data model. Copies and slices of one share its items,
/// so a long list costs nothing to pass on, and an index that is built for it serves all of them.
namespace oddsmith::xpath {

/// A sequence is one item, or a slice of a list, or several such parts one after another.
class Sequence {
 public:
  /// A shorter sequence is copied and searched, where a longer one is shared and indexed.
  static constexpr std::size_t min_long_size = 16;

  /// A cache notes these facts on a list, for all of its slices.
  enum class Mark : std::uint8_t {
    scanned,  ///< Its items have been gone through once.
    cached,   ///< Its memory has been counted.
    shared    ///< It means the same in every document of a run.
  };

  class Iterator {
   public:
    using iterator_category = std::forward_iterator_tag;
    using value_type = Item;
    using difference_type = std::ptrdiff_t;
    using pointer = const Item*;
    using reference = const Item&;

    Iterator() = default;
    explicit Iterator(std::span<const Sequence> parts) : later_parts_(parts) { enter_next_part(); }

    const Item& operator*() const { return *item_; }
    const Item* operator->() const { return item_; }
    Iterator& operator++() {
      if (++item_ == part_end_) enter_next_part();
      return *this;
    }
    bool operator==(const Iterator& other) const {
      return item_ == other.item_ && later_parts_.size() == other.later_parts_.size();
    }

   private:
    void enter_next_part();

    const Item* item_ = nullptr;
    const Item* part_end_ = nullptr;
    std::span<const Sequence> later_parts_;
  };

  Sequence() = default;
  explicit Sequence(Item item) : only_(std::move(item)) {}
  explicit Sequence(std::vector<Item> items);

  std::size_t size() const {
    return storage_ ? size_ : static_cast<std::size_t>(only_.has_value());
  }
  bool empty() const { return !storage_ && !only_; }
  bool is_long() const { return size() >= min_long_size; }

  Iterator begin() const { return Iterator(parts()); }
  static Iterator end() { return {}; }
  const Item& operator[](std::size_t index) const;
  const Item& front() const { return only_ ? *only_ : (*this)[0]; }
  const Item& back() const { return (*this)[size() - 1]; }

  /// Throws Error if the sequence becomes too long.
  void push_back(Item item);

  /// Returns the items from one index up to another, which is left out. Both may lie past the end.
  Sequence slice(std::size_t from, std::size_t to) const;

  /// None of the parts is empty, and none has parts of its own.
  std::span<const Sequence> parts() const;

  /// Tells whether all items are nodes, in document order and with none twice.
  bool is_in_document_order() const;
  bool has_nodes() const;
  /// Returns how deep maps, arrays and functions lie inside one another in it, or more.
  unsigned nesting() const;

  // The rest is for a sequence that is long and has one part.
  std::span<const Item> items() const;
  /// Returns the list of which this is a slice, and where in it this starts.
  Sequence whole() const;
  std::size_t offset() const { return offset_; }
  /// Sets a mark, and returns whether it was set before.
  bool mark(Mark mark) const;
  bool has_mark(Mark mark) const;

  /// Two long sequences that agree in this, in their offset and in their size are the same.
  const void* identity() const { return storage_.get(); }

 private:
  friend class SequenceBuilder;
  struct Storage;
  struct Summary;

  const Summary& summary() const;

  std::optional<Item> only_;
  std::shared_ptr<Storage> storage_;  ///< It is null unless there are several items.
  std::uint32_t offset_ = 0;
  std::uint32_t size_ = 0;
};

/// Joins sequences. The long ones are not copied, as long as there are few of them.
class SequenceBuilder {
 public:
  /// Throws Error if the result becomes too long.
  void append(Sequence more);
  std::size_t size() const { return size_; }
  Sequence finish() &&;

 private:
  void append_part(const Sequence& part);

  std::vector<Sequence> parts_;
  Sequence tail_;  ///< These items come after all of the parts.
  std::size_t size_ = 0;
};

inline Sequence singleton(Item item) { return Sequence(std::move(item)); }

Sequence concatenate(Sequence first, Sequence second);

Sequence reversed(const Sequence& items);

/// Sorts nodes and removes duplicates. Throws Error if an item is not a node.
Sequence sort_in_document_order(Sequence nodes);

/// Counts the nodes that come before a node. The sequence must be in document order.
std::size_t count_nodes_before(const Sequence& nodes, const XdmNode& node);

/// The sequence must be in document order.
bool contains_node(const Sequence& nodes, const XdmNode& node);

/// Leaves out each node that lies in another. The sequence must be in document order.
Sequence outermost(const Sequence& nodes);

/// Puts the typed values in the place of nodes, and the members in the place of arrays. Throws
/// Error if there is a map or a function.
Sequence atomize(Sequence items);

/// Throws Error if the sequence is neither true nor false.
bool effective_boolean_value(const Sequence& items);

/// Returns the string values of the atomized items, with a separator between them.
std::string join_values(const Sequence& items, std::string_view separator);

}  // namespace oddsmith::xpath
