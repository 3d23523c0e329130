#include "render/railroad.hpp"

#include <fmt/core.h>

#include "render/track.hpp"
#include "xml/escape.hpp"

namespace oddsmith::render {
namespace {

using Form = Track::Form;

constexpr int radius = Track::radius;
constexpr int gap = Track::gap;
constexpr int widest = 740;

// Quarter turns, named by the way that the line goes before and after.
static_assert(radius == 8);
constexpr std::string_view right_down = "q8 0 8 8";
constexpr std::string_view right_up = "q8 0 8-8";
constexpr std::string_view down_right = "q0 8 8 8";
constexpr std::string_view down_left = "q0 8-8 8";
constexpr std::string_view up_right = "q0-8 8-8";
constexpr std::string_view left_down = "q-8 0-8 8";
constexpr std::string_view left_up = "q-8 0-8-8";

class Draughtsman {
 public:
  explicit Draughtsman(const WriteAddress& write_address) : write_address_(write_address) {}

  std::string rails;
  std::string frames;
  std::string stations;

  void draw(const Track& track, int x, int y) {
    switch (track.form) {
      case Form::station: return station(track, x, y);
      case Form::row:
      case Form::shelf: return row(track, x, y);
      case Form::snake: return snake(track, x, y);
      case Form::fork: return fork(track, x, y);
      case Form::bypass: return bypass(track, x, y);
      case Form::loop: return loop(track, x, y);
      case Form::yard: return yard(track, x, y);
    }
  }

  template <class... Values>
  void rail(fmt::format_string<Values...> path, Values&&... values) {
    rails += fmt::format(path, std::forward<Values>(values)...);
  }

 private:
  static void label(std::string& out, std::string_view text, int x, int y) {
    out += fmt::format(R"(<text x="{}" y="{}">)", x, y);
    xml::escape_text(out, text);
    out += "</text>";
  }

  void station(const Track& track, int x, int y) {
    const manual::Node& name = *track.name;
    const std::string_view sort = name.kind == manual::Kind::element ? "tag"
                                  : name.kind == manual::Kind::name  ? "group"
                                                                     : "data";
    stations.append(name.is_link() ? "<a" : "<g").append(" class=\"").append(sort) += '"';
    if (name.is_link()) {
      write_address_(stations.append(R"( tabindex="-1" href=")"), *name.target);
      stations += '"';
    }
    stations +=
        fmt::format(R"(><rect x="{}" y="{}" width="{}" height="{}" rx="{}"/>)", x, y - track.up,
                    track.width, 2 * track.up, sort == "group" ? 3 : track.up);
    label(stations, track.label, x + track.width / 2, y + 4);
    stations += name.is_link() ? "</a>" : "</g>";
  }

  void row(const Track& track, int x, int y) {
    for (const Track& part : track.parts) {
      if (&part != track.parts.data() && track.form == Form::row)
        rail("M{} {}h{}", x - gap, y, gap);
      draw(part, x, y);
      x += part.width + gap;
    }
  }

  void snake(const Track& track, int x, int y) {
    const int left = x + radius;
    const int right = x + track.width - 3 * radius;
    rail("M{} {}H{}", x, y, left);
    int level = y;
    for (const Track& part : track.parts) {
      draw(part, left, level);
      rail("M{} {}H{}", left + part.width, level, right);
      if (&part == &track.parts.back()) break;
      const int back = level + part.down + 3 * gap / 2;
      level += drop_between(track, part, *(&part + 1));
      rail("{}V{}{}H{}{}V{}{}", right_down, back - radius, down_left, left, left_down,
           level - radius, down_right);
    }
    rail("h{}{}V{}{}", radius, right_up, y + radius, up_right);
  }

  void fork(const Track& track, int x, int y) {
    const int left = x + 2 * radius;
    const int right = x + track.width - 2 * radius;
    int level = y;
    for (const Track& part : track.parts) {
      if (&part == track.parts.data()) {
        rail("M{} {}H{}M{} {}H{}", x, y, left, left + part.width, y, x + track.width);
      } else {
        level += drop_between(track, *(&part - 1), part);
        rail("M{} {}{}V{}{}", x, y, right_down, level - radius, down_right);
        rail("M{} {}H{}{}V{}{}", left + part.width, level, right, right_up, y + radius, up_right);
      }
      draw(part, left, level);
    }
  }

  /// Draws the one part in the middle, and the line to either end.
  void through(const Track& track, int x, int y) {
    const Track& inner = track.parts.front();
    const int left = x + (track.width - inner.width) / 2;
    rail("M{} {}H{}M{} {}H{}", x, y, left, left + inner.width, y, x + track.width);
    draw(inner, left, y);
  }

  void bypass(const Track& track, int x, int y) {
    through(track, x, y);
    rail("M{} {}{}V{}{}H{}{}V{}{}", x, y, right_up, y - track.up + radius, up_right,
         x + track.width - 2 * radius, right_down, y - radius, down_right);
  }

  void loop(const Track& track, int x, int y) {
    through(track, x, y);
    const int bottom = y + track.down - (track.label.empty() ? 0 : Track::label_height);
    const int middle = x + track.width / 2;
    rail("M{} {}{}V{}{}H{}{}V{}{}", x + track.width - radius, y, right_down, bottom - radius,
         down_left, x + radius, left_up, y + radius, up_right);
    rail("M{} {}l-5 3 5 3", middle + 2, bottom - 3);
    if (!track.label.empty()) label(frames, track.label, middle, bottom + Track::label_height - 2);
  }

  void yard(const Track& track, int x, int y) {
    frames += fmt::format(R"(<rect x="{}" y="{}" width="{}" height="{}" rx="6"/>)", x, y - track.up,
                          track.width, track.up + track.down);
    label(frames, track.label, x + track.width / 2, y - track.up + Track::label_height - 3);
    for (const Track& part : track.parts) {
      if (&part != track.parts.data()) y += drop_between(track, *(&part - 1), part);
      draw(part, x + gap, y);
    }
  }

  const WriteAddress& write_address_;
};

}  // namespace

void draw_railroad(std::string& out, const manual::Model& model, manual::Language language,
                   const WriteAddress& write_address) {
  constexpr int lead = 14;
  constexpr int edge = 5;
  const Track track = lay_track(model, widest - 2 * lead, language);
  const int y = track.up + edge;
  Draughtsman draughtsman(write_address);
  draughtsman.rail("M1 {0}v14m0-7H{1}M{2} {3}h{4}m0-7v14", y - 7, lead, lead + track.width, y,
                   lead - 1);
  draughtsman.draw(track, lead, y);
  out += fmt::format(
      R"(<svg role="img" aria-label="{2}" width="{0}" height="{1}" viewBox="0 0 {0} {1}">)"
      R"({3}<path d="{4}"/>{5}</svg>)",
      track.width + 2 * lead, y + track.down + edge, language(manual::phrase::content_model),
      draughtsman.frames, draughtsman.rails, draughtsman.stations);
}

}  // namespace oddsmith::render
