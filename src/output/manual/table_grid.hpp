#pragma once

#include "output/manual/tree.hpp"

namespace oddsmith::manual {

/// A table as a rectangle, for formats that need each position filled and each column measured.
struct TableGrid {
  /// Word has no more columns than this.
  static constexpr unsigned widest_span = 63;

  struct Slot {
    const ManualNode* cell;  ///< Null where a row is short, or a cell from above reaches down.
    std::size_t column;
    std::size_t columns;
    bool is_continuation = false;  ///< From above.
  };
  struct Row {
    const ManualNode* node;
    std::vector<Slot> slots;
    bool is_header;
  };

  explicit TableGrid(const ManualNode& table);

  /// As a part of the whole.
  double width_of(const Slot& slot) const;

  /// A guess, in lines of a printed page.
  double tallest_cell() const;

  const ManualNode* caption = nullptr;
  std::vector<Row> rows;
  std::vector<double> widths;  ///< They add up to 1.
};

/// How many letters the column for the terms of fields should hold. A rare long one may stick out.
std::size_t term_width(const ManualNode& fields);

}  // namespace oddsmith::manual
