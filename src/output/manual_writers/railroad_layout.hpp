#pragma once

#include <string>
#include <vector>

#include "output/manual/tree.hpp"

namespace oddsmith::manual_writers {

/// A measured piece of a railroad diagram. The line enters on the left and leaves on the right at
/// one height, from which `up` and `down` are taken.
struct RailroadBox {
  enum class Form {
    terminal,
    sequence,
    wrapped_sequence,  ///< Rows, each of which leads back to the start of the next.
    choice,
    optional,
    repeat,
    group_box,      ///< A labelled frame around shelves.
    unordered_row,  ///< Pieces side by side with no line between them.
  };

  static constexpr int radius = 8;
  static constexpr int gap = 10;
  static constexpr int half_height = 12;
  static constexpr int label_height = 18;

  Form form;
  int width = 0;
  int up = 0;
  int down = 0;
  std::vector<RailroadBox> parts;
  std::string label;
  const manual::ManualNode* name = nullptr;  ///< Of a station.
};

/// Long sequences fold so that the whole is no wider than `room`, where that can be done.
RailroadBox layout_railroad(const manual::ContentModelView& model, int room,
                            manual::Language language);

/// From the line of one part of a fork, a snake or a yard to that of the next.
int vertical_gap(const RailroadBox& whole, const RailroadBox& upper, const RailroadBox& lower);

}  // namespace oddsmith::manual_writers
