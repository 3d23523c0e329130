#include "output/manual_writers/railroad.hpp"

#include <fmt/core.h>

#include "core/xml/escape.hpp"
#include "output/manual_writers/railroad_layout.hpp"

namespace oddsmith::manual_writers {
namespace {

using Form = RailroadBox::Form;

constexpr int radius = RailroadBox::radius;
constexpr int gap = RailroadBox::gap;
constexpr int widest = 740;

// These quarter turns are named by the way that the line goes before and after.
static_assert(radius == 8);
constexpr std::string_view right_down = "q8 0 8 8";
constexpr std::string_view right_up = "q8 0 8-8";
constexpr std::string_view down_right = "q0 8 8 8";
constexpr std::string_view down_left = "q0 8-8 8";
constexpr std::string_view up_right = "q0-8 8-8";
constexpr std::string_view left_down = "q-8 0-8 8";
constexpr std::string_view left_up = "q-8 0-8-8";

std::string_view css_class_for(const manual::ManualNode& name) {
  if (name.kind == manual::Kind::element) return "tag";
  return name.kind == manual::Kind::name ? "group" : "data";
}

class RailroadSvgWriter {
 public:
  explicit RailroadSvgWriter(const WriteHref& write_href) : write_href_(write_href) {}

  std::string rails;
  std::string frames;
  std::string terminals;

  void draw(const RailroadBox& box, int x, int y) {
    switch (box.form) {
      case Form::terminal: draw_terminal(box, x, y); break;
      case Form::sequence:
      case Form::unordered_row: draw_row(box, x, y); break;
      case Form::wrapped_sequence: draw_wrapped_sequence(box, x, y); break;
      case Form::choice: draw_choice(box, x, y); break;
      case Form::optional: draw_optional(box, x, y); break;
      case Form::repeat: draw_repeat(box, x, y); break;
      case Form::group_box: draw_group_box(box, x, y); break;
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

  void draw_terminal(const RailroadBox& box, int x, int y) {
    const manual::ManualNode& name = *box.name;

    terminals.append(name.is_link() ? "<a" : "<g")
        .append(" class=\"")
        .append(css_class_for(name)) += '"';
    if (name.is_link()) {
      write_href_(terminals.append(R"( tabindex="-1" href=")"), *name.target);
      terminals += '"';
    }
    terminals +=
        fmt::format(R"(><rect x="{}" y="{}" width="{}" height="{}" rx="{}"/>)", x, y - box.up,
                    box.width, 2 * box.up, name.kind == manual::Kind::name ? 3 : box.up);
    label(terminals, box.label, x + box.width / 2, y + 4);
    terminals += name.is_link() ? "</a>" : "</g>";
  }

  void draw_row(const RailroadBox& box, int x, int y) {
    for (const RailroadBox& part : box.parts) {
      if (&part != box.parts.data() && box.form == Form::sequence)
        rail("M{} {}h{}", x - gap, y, gap);
      draw(part, x, y);
      x += part.width + gap;
    }
  }

  void draw_wrapped_sequence(const RailroadBox& box, int x, int y) {
    const int left = x + radius;
    const int right = x + box.width - 3 * radius;
    rail("M{} {}H{}", x, y, left);
    int level = y;
    for (const RailroadBox& part : box.parts) {
      draw(part, left, level);
      rail("M{} {}H{}", left + part.width, level, right);
      if (&part == &box.parts.back()) break;
      const int back = level + part.down + 3 * gap / 2;
      level += vertical_gap(box, part, *(&part + 1));
      rail("{}V{}{}H{}{}V{}{}", right_down, back - radius, down_left, left, left_down,
           level - radius, down_right);
    }
    rail("h{}{}V{}{}", radius, right_up, y + radius, up_right);
  }

  void draw_choice(const RailroadBox& box, int x, int y) {
    const int left = x + 2 * radius;
    const int right = x + box.width - 2 * radius;
    int level = y;
    for (const RailroadBox& part : box.parts) {
      if (&part == box.parts.data()) {
        rail("M{} {}H{}M{} {}H{}", x, y, left, left + part.width, y, x + box.width);
      } else {
        level += vertical_gap(box, *(&part - 1), part);
        rail("M{} {}{}V{}{}", x, y, right_down, level - radius, down_right);
        rail("M{} {}H{}{}V{}{}", left + part.width, level, right, right_up, y + radius, up_right);
      }
      draw(part, left, level);
    }
  }

  /// Draws the one part in the middle, and the line to either end.
  void draw_centred(const RailroadBox& box, int x, int y) {
    const RailroadBox& inner = box.parts.front();
    const int left = x + (box.width - inner.width) / 2;
    rail("M{} {}H{}M{} {}H{}", x, y, left, left + inner.width, y, x + box.width);
    draw(inner, left, y);
  }

  void draw_optional(const RailroadBox& box, int x, int y) {
    draw_centred(box, x, y);
    rail("M{} {}{}V{}{}H{}{}V{}{}", x, y, right_up, y - box.up + radius, up_right,
         x + box.width - 2 * radius, right_down, y - radius, down_right);
  }

  void draw_repeat(const RailroadBox& box, int x, int y) {
    draw_centred(box, x, y);
    const int bottom = y + box.down - (box.label.empty() ? 0 : RailroadBox::label_height);
    const int middle = x + box.width / 2;
    rail("M{} {}{}V{}{}H{}{}V{}{}", x + box.width - radius, y, right_down, bottom - radius,
         down_left, x + radius, left_up, y + radius, up_right);
    rail("M{} {}l-5 3 5 3", middle + 2, bottom - 3);
    if (!box.label.empty())
      label(frames, box.label, middle, bottom + RailroadBox::label_height - 2);
  }

  void draw_group_box(const RailroadBox& box, int x, int y) {
    frames += fmt::format(R"(<rect x="{}" y="{}" width="{}" height="{}" rx="6"/>)", x, y - box.up,
                          box.width, box.up + box.down);
    label(frames, box.label, x + box.width / 2, y - box.up + RailroadBox::label_height - 3);
    for (const RailroadBox& part : box.parts) {
      if (&part != box.parts.data()) y += vertical_gap(box, *(&part - 1), part);
      draw(part, x + gap, y);
    }
  }

  const WriteHref& write_href_;
};

}  // namespace

void draw_railroad(std::string& out, const manual::ContentModelView& model,
                   manual::Language language, const WriteHref& write_href) {
  constexpr int lead = 14;
  constexpr int edge = 5;
  const RailroadBox box = layout_railroad(model, widest - 2 * lead, language);
  const int y = box.up + edge;
  RailroadSvgWriter svg(write_href);
  svg.rail("M1 {0}v14m0-7H{1}M{2} {3}h{4}m0-7v14", y - 7, lead, lead + box.width, y, lead - 1);
  svg.draw(box, lead, y);
  out += fmt::format(
      R"(<svg role="group" aria-label="{2}" width="{0}" height="{1}" viewBox="0 0 {0} {1}">)"
      R"({3}<path d="{4}"/>{5}</svg>)",
      box.width + 2 * lead, y + box.down + edge, language(&manual::Phrases::content_model),
      svg.frames, svg.rails, svg.terminals);
}

}  // namespace oddsmith::manual_writers
