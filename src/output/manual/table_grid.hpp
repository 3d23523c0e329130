#pragma once

#include "output/manual/tree.hpp"

/// This header lays a table out as a rectangle, for formats that need each position filled and each
/// column measured.
namespace oddsmith::manual {

struct TableGrid {
  /// Word has no more columns than this.
  static constexpr unsigned widest_span = 63;

  struct Slot {
    /// It is null where a row is short, or a cell from above reaches down.
    const ManualNode* cell;
    std::size_t column;
    std::size_t columns;
    bool is_continuation = false;  ///< It continues a cell of the row above.
  };
  struct Row {
    const ManualNode* node;
    std::vector<Slot> slots;
    bool is_header;
  };

  explicit TableGrid(const ManualNode& table);

  /// Returns the width as a fraction of the table's.
  double width_of(const Slot& slot) const;

  /// Estimates the height of the tallest cell, in lines of a printed page.
  double tallest_cell() const;

  const ManualNode* caption = nullptr;
  std::vector<Row> rows;
  std::vector<double> widths;  ///< They add up to 1.
};

/// Returns how many letters the column for the terms of fields should hold. A rare long one may
/// stick out.
std::size_t term_width(const ManualNode& fields);

}  // namespace oddsmith::manual
