#pragma once

#include <string>
#include <vector>

#include "output/manual/tree.hpp"

/// This header measures and arranges the boxes of a railroad (syntax) diagram.
namespace oddsmith::manual_writers {

/// The line enters a box on the left and leaves it on the right at one height, from which `up` and
/// `down` are measured.
struct RailroadBox {
  enum class Form {
    terminal,
    sequence,
    wrapped_sequence,  ///< It has rows, each of which leads back to the start of the next.
    choice,
    optional,
    repeat,
    group_box,      ///< It is a labelled frame around unordered rows.
    unordered_row,  ///< It has boxes side by side, with no line between them.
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
  const manual::ManualNode* name = nullptr;  ///< Only a terminal has a name.
};

/// Long sequences fold so that the whole is no wider than `room`, where that can be done.
RailroadBox layout_railroad(const manual::ContentModelView& model, int room,
                            manual::Language language);

/// Returns the distance between the lines of two neighbouring parts of a choice, a wrapped sequence
/// or a group box.
int vertical_gap(const RailroadBox& whole, const RailroadBox& upper, const RailroadBox& lower);

}  // namespace oddsmith::manual_writers
