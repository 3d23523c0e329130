#include "render/track.hpp"

#include <fmt/core.h>

#include <utility>

#include "base/text.hpp"

namespace oddsmith::render {
namespace {

using manual::Model;
using Form = Track::Form;

constexpr std::size_t longest_fork = 12;

/// Labels are set in a monospaced font, in which the scripts of East Asia take two cells.
int width_of(std::string_view text) {
  int cells = 0;
  while (!text.empty()) cells += take_character(text) >= 0x2E80 ? 2 : 1;
  return (cells * 79 + 9) / 10;
}

/// The text of the model, which stands beside the diagram, has it in full.
std::string shortened(std::string text) {
  std::size_t length = 56;
  if (text.size() <= length) return text;
  while (is_utf8_continuation(text[length])) --length;
  return text.substr(0, length) + "…";
}

std::string label_of(const manual::Node& name) {
  const std::string text = shortened(manual::plain_text(name));
  return name.kind == manual::Kind::value ? fmt::format("\"{}\"", text) : text;
}

Track side_by_side(Form form, std::vector<Track> parts) {
  Track track{form, -Track::gap};
  for (const Track& part : parts) {
    track.width += part.width + Track::gap;
    track.up = std::max(track.up, part.up);
    track.down = std::max(track.down, part.down);
  }
  track.parts = std::move(parts);
  return track;
}

Track stacked(Form form, std::vector<Track> parts, int margins) {
  Track track{form, 0, parts.front().up, parts.back().down};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    track.width = std::max(track.width, parts[i].width + margins);
    if (i > 0) track.down += drop_between(track, parts[i - 1], parts[i]);
  }
  track.parts = std::move(parts);
  return track;
}

std::vector<Track> folded(Form form, std::vector<Track> parts, int room) {
  std::vector<Track> lines;
  std::vector<Track> line;
  int width = 0;
  for (Track& part : parts) {
    if (!line.empty() && width + part.width > room) {
      lines.push_back(side_by_side(form, std::exchange(line, {})));
      width = 0;
    }
    width += part.width + Track::gap;
    line.push_back(std::move(part));
  }
  lines.push_back(side_by_side(form, std::move(line)));
  return lines;
}

Track around(Form form, Track inner, int margins) {
  Track track{form, inner.width + margins, inner.up, inner.down};
  track.parts.push_back(std::move(inner));
  return track;
}

class Surveyor {
 public:
  explicit Surveyor(manual::Language language) : language_(language) {}

  Track lay(const Model& model, int room) const {
    const bool loops = model.max > 1;
    Track track = lay_once(
        model, room - (loops ? 2 * Track::radius : 0) - (model.min == 0 ? 4 * Track::radius : 0));
    if (loops) track = looped(std::move(track), model);
    if (model.min > 0) return track;
    track = around(Form::bypass, std::move(track), 4 * Track::radius);
    track.up = std::max(track.up + Track::gap, 2 * Track::radius);
    return track;
  }

 private:
  static Track looped(Track inner, const Model& model) {
    Track track = around(Form::loop, std::move(inner), 2 * Track::radius);
    track.down = std::max(track.down + Track::gap, 2 * Track::radius);
    if (model.min <= 1 && model.max == Model::unbounded) return track;
    const unsigned least = std::max(model.min, 1U);
    track.label = model.max == Model::unbounded ? fmt::format("{}–∞ ×", least)
                  : least == model.max          ? fmt::format("{} ×", least)
                                                : fmt::format("{}–{} ×", least, model.max);
    track.width = std::max(track.width, width_of(track.label));
    track.down += Track::label_height;
    return track;
  }

  Track lay_once(const Model& model, int room) const {
    switch (model.shape) {
      case Model::Shape::leaf: break;
      case Model::Shape::sequence: return sequence(model, room);
      case Model::Shape::interleave: return yard(model, language_(manual::phrase::any_order), room);
      case Model::Shape::frame: return yard(model, label_of(model.label), room);
      case Model::Shape::choice:
        return model.parts.size() > longest_fork
                   ? yard(model, language_(manual::phrase::one_of), room)
                   : stacked(Form::fork, lay_parts(model, room - 4 * Track::radius),
                             4 * Track::radius);
    }
    std::string label = label_of(model.label);
    const int width = width_of(label) + 2 * Track::gap;
    return {Form::station,    width,       Track::half_height, Track::half_height, {},
            std::move(label), &model.label};
  }

  std::vector<Track> lay_parts(const Model& model, int room) const {
    std::vector<Track> parts;
    parts.reserve(model.parts.size());
    for (const Model& part : model.parts) parts.push_back(lay(part, room));
    return parts;
  }

  Track sequence(const Model& model, int room) const {
    constexpr int margins = 4 * Track::radius;
    Track whole = side_by_side(Form::row, lay_parts(model, room - margins));
    if (whole.width <= room || whole.parts.size() == 1) return whole;
    return stacked(Form::snake, folded(Form::row, std::move(whole.parts), room - margins), margins);
  }

  Track yard(const Model& model, std::string_view label, int room) const {
    constexpr int margins = 2 * Track::gap;
    Track track = stacked(
        Form::yard, folded(Form::shelf, lay_parts(model, room - margins), room - margins), margins);
    track.label = label;
    track.width = std::max(track.width, width_of(label) + margins);
    track.up += Track::label_height + Track::gap / 2;
    track.down += Track::gap;
    return track;
  }

  manual::Language language_;
};

}  // namespace

Track lay_track(const Model& model, int room, manual::Language language) {
  return Surveyor(language).lay(model, room);
}

int drop_between(const Track& whole, const Track& upper, const Track& lower) {
  return upper.down + lower.up + (whole.form == Form::snake ? 3 * Track::gap : 3 * Track::gap / 4);
}

}  // namespace oddsmith::render
