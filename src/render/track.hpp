#pragma once

#include <string>
#include <vector>

#include "manual/tree.hpp"

namespace oddsmith::render {

/// A measured piece of a railroad diagram. The line enters on the left and leaves on the right at
/// one height, from which `up` and `down` are taken.
struct Track {
  enum class Form {
    station,
    row,
    snake,  ///< Rows, each of which leads back to the start of the next.
    fork,
    bypass,
    loop,
    yard,   ///< A labelled frame around shelves.
    shelf,  ///< Pieces side by side with no line between them.
  };

  static constexpr int radius = 8;
  static constexpr int gap = 10;
  static constexpr int half_height = 12;
  static constexpr int label_height = 18;

  Form form;
  int width = 0;
  int up = 0;
  int down = 0;
  std::vector<Track> parts;
  std::string label;
  const manual::Node* name = nullptr;  ///< Of a station.
};

/// Long sequences fold so that the whole is no wider than `room`, where that can be done.
Track lay_track(const manual::Model& model, int room, manual::Language language);

/// From the line of one part of a fork, a snake or a yard to that of the next.
int drop_between(const Track& whole, const Track& upper, const Track& lower);

}  // namespace oddsmith::render
