#include "output/manual/table_grid.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

#include "core/base/text.hpp"

namespace oddsmith::manual {
namespace {

struct RowSpan {
  std::size_t columns;
  std::size_t last_row;
};

using RowSpans = std::map<std::size_t, RowSpan>;

std::vector<TableGrid::Slot> fill_row(const ManualNode& row, std::size_t index,
                                      RowSpans& row_spans) {
  std::erase_if(row_spans, [&](const auto& entry) { return entry.second.last_row < index; });
  std::vector<TableGrid::Slot> slots;
  auto cell = row.children.begin();
  for (std::size_t column = 0;; column += slots.back().columns) {
    const auto above = row_spans.lower_bound(column);
    const bool has_above = above != row_spans.end();
    if (has_above && above->first == column) {
      slots.push_back({nullptr, column, above->second.columns, true});
    } else if (cell != row.children.end()) {
      const std::size_t room = has_above ? above->first - column : cell->columns;
      slots.push_back({&*cell, column, std::min<std::size_t>(cell->columns, room)});
      if (cell->rows > 1) row_spans[column] = {slots.back().columns, index + cell->rows - 1};
      ++cell;
    } else if (has_above) {
      slots.push_back({nullptr, column, 1});
    } else {
      return slots;
    }
  }
}

/// A cell wants room for its longest word, and more room the more text it has.
double preferred_width(const ManualNode& cell) {
  const std::string text = plain_text(cell);
  std::size_t longest = 0;
  for (const auto word : split_whitespace(text)) longest = std::max(longest, word.size());
  return 3 + std::max(std::min(static_cast<double>(longest), 30.0),
                      std::min(3 * std::sqrt(static_cast<double>(text.size())), 50.0));
}

double lines_in(const ManualNode& node, double letters_in_line) {
  if (node.picture != nullptr && !node.picture->image->is_remote())
    return node.picture->width * node.picture->image->height / node.picture->image->width / 16;
  if (node.kind == Kind::footnote) return 0;
  double lines =
      node.kind == Kind::line_break || (node.is_block() && node.kind >= Kind::heading) ? 1 : 0;
  lines += static_cast<double>(node.text.size()) / letters_in_line +
           static_cast<double>(std::count(node.text.begin(), node.text.end(), '\n'));
  for (const ManualNode& child : node.children) lines += lines_in(child, letters_in_line);
  return lines;
}

}  // namespace

TableGrid::TableGrid(const ManualNode& table) {
  RowSpans row_spans;
  for (const ManualNode& child : table.children) {
    if (child.kind == Kind::caption) {
      caption = &child;
      continue;
    }
    const bool is_header = std::all_of(child.children.begin(), child.children.end(),
                                       [](auto& cell) { return cell.kind == Kind::header_cell; });
    rows.push_back({&child, fill_row(child, rows.size(), row_spans), is_header});
    for (const Slot& slot : rows.back().slots) {
      widths.resize(std::max(widths.size(), slot.column + slot.columns), 3);
      if (slot.cell != nullptr && slot.columns == 1)
        widths[slot.column] = std::max(widths[slot.column], preferred_width(*slot.cell));
    }
  }
  for (Row& row : rows) {
    for (auto column = row.slots.back().column + row.slots.back().columns; column < widths.size();
         ++column)
      row.slots.push_back({nullptr, column, 1});
  }
  const double total = std::accumulate(widths.begin(), widths.end(), 0.0);
  for (double& width : widths) width /= total;
}

std::size_t term_width(const ManualNode& fields) {
  std::vector<std::size_t> lengths;
  for (const ManualNode& child : fields.children) {
    if (child.kind == Kind::term) lengths.push_back(plain_text(child).size());
  }
  std::sort(lengths.begin(), lengths.end());
  return std::min<std::size_t>(lengths.at(lengths.size() - 1 - lengths.size() / 20), 30);
}

double TableGrid::tallest_cell() const {
  double tallest = 0;
  for (const Row& row : rows) {
    for (const Slot& slot : row.slots) {
      if (slot.cell != nullptr)
        tallest = std::max(tallest, lines_in(*slot.cell, 80 * width_of(slot)));
    }
  }
  return tallest;
}

double TableGrid::width_of(const Slot& slot) const {
  const auto spanned = std::span(widths).subspan(slot.column, slot.columns);
  return std::accumulate(spanned.begin(), spanned.end(), 0.0);
}

}  // namespace oddsmith::manual
