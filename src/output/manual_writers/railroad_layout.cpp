#include "output/manual_writers/railroad_layout.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/base/text.hpp"

namespace oddsmith::manual_writers {
namespace {

using manual::ContentModelView;
using Form = RailroadBox::Form;

constexpr std::size_t max_branches = 12;

/// Labels are set in a monospaced font, in which the scripts of East Asia take two cells.
int width_of(std::string_view text) {
  int cells = 0;
  while (!text.empty()) cells += pop_code_point(text) >= 0x2E80 ? 2 : 1;
  return (cells * 79 + 9) / 10;
}

/// The text of the model, which stands beside the diagram, has it in full.
std::string truncate_label(std::string text) {
  std::size_t length = 56;
  if (text.size() <= length) return text;
  while (is_utf8_continuation(text[length])) --length;
  return text.substr(0, length) + "…";
}

std::string label_of(const manual::ManualNode& name) {
  const std::string text = truncate_label(manual::plain_text(name));
  return name.kind == manual::Kind::value ? fmt::format("\"{}\"", text) : text;
}

std::string format_counts(unsigned min, unsigned max) {
  if (max == ContentModelView::unbounded) return fmt::format("{}–∞ ×", min);
  return min == max ? fmt::format("{} ×", min) : fmt::format("{}–{} ×", min, max);
}

RailroadBox side_by_side(Form form, std::vector<RailroadBox> parts) {
  RailroadBox box{form, -RailroadBox::gap};
  for (const RailroadBox& part : parts) {
    box.width += part.width + RailroadBox::gap;
    box.up = std::max(box.up, part.up);
    box.down = std::max(box.down, part.down);
  }
  box.parts = std::move(parts);
  return box;
}

RailroadBox stack_vertically(Form form, std::vector<RailroadBox> parts, int margins) {
  RailroadBox box{form, 0, parts.front().up, parts.back().down};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    box.width = std::max(box.width, parts[i].width + margins);
    if (i > 0) box.down += vertical_gap(box, parts[i - 1], parts[i]);
  }
  box.parts = std::move(parts);
  return box;
}

std::vector<RailroadBox> wrap_rows(Form form, std::vector<RailroadBox> parts, int room) {
  std::vector<RailroadBox> lines;
  std::vector<RailroadBox> line;
  int width = 0;
  for (RailroadBox& part : parts) {
    if (!line.empty() && width + part.width > room) {
      lines.push_back(side_by_side(form, std::exchange(line, {})));
      width = 0;
    }
    width += part.width + RailroadBox::gap;
    line.push_back(std::move(part));
  }
  lines.push_back(side_by_side(form, std::move(line)));
  return lines;
}

RailroadBox around(Form form, RailroadBox inner, int margins) {
  RailroadBox box{form, inner.width + margins, inner.up, inner.down};
  box.parts.push_back(std::move(inner));
  return box;
}

class RailroadLayout {
 public:
  explicit RailroadLayout(manual::Language language) : language_(language) {}

  RailroadBox lay_out(const ContentModelView& model, int room) const {
    const bool loops = model.max > 1;
    RailroadBox box = lay_out_once(model, room - (loops ? 2 * RailroadBox::radius : 0) -
                                              (model.min == 0 ? 4 * RailroadBox::radius : 0));
    if (loops) box = add_loop(std::move(box), model);
    if (model.min > 0) return box;
    box = around(Form::optional, std::move(box), 4 * RailroadBox::radius);
    box.up = std::max(box.up + RailroadBox::gap, 2 * RailroadBox::radius);
    return box;
  }

 private:
  static RailroadBox add_loop(RailroadBox inner, const ContentModelView& model) {
    RailroadBox box = around(Form::repeat, std::move(inner), 2 * RailroadBox::radius);
    box.down = std::max(box.down + RailroadBox::gap, 2 * RailroadBox::radius);
    if (model.min <= 1 && model.max == ContentModelView::unbounded) return box;
    box.label = format_counts(std::max(model.min, 1U), model.max);
    box.width = std::max(box.width, width_of(box.label));
    box.down += RailroadBox::label_height;
    return box;
  }

  RailroadBox lay_out_once(const ContentModelView& model, int room) const {
    switch (model.shape) {
      case ContentModelView::Shape::leaf: break;
      case ContentModelView::Shape::sequence: return sequence(model, room);
      case ContentModelView::Shape::interleave:
        return lay_out_group_box(model, language_(&manual::Phrases::any_order), room);
      case ContentModelView::Shape::frame:
        return lay_out_group_box(model, label_of(model.label), room);
      case ContentModelView::Shape::choice:
        return model.parts.size() > max_branches
                   ? lay_out_group_box(model, language_(&manual::Phrases::one_of), room)
                   : stack_vertically(Form::choice,
                                      lay_out_parts(model, room - 4 * RailroadBox::radius),
                                      4 * RailroadBox::radius);
    }
    std::string label = label_of(model.label);
    const int width = width_of(label) + 2 * RailroadBox::gap;
    return {Form::terminal,   width,       RailroadBox::half_height, RailroadBox::half_height, {},
            std::move(label), &model.label};
  }

  std::vector<RailroadBox> lay_out_parts(const ContentModelView& model, int room) const {
    std::vector<RailroadBox> parts;
    parts.reserve(model.parts.size());
    for (const ContentModelView& part : model.parts) parts.push_back(lay_out(part, room));
    return parts;
  }

  RailroadBox sequence(const ContentModelView& model, int room) const {
    constexpr int margins = 4 * RailroadBox::radius;
    RailroadBox whole = side_by_side(Form::sequence, lay_out_parts(model, room - margins));
    if (whole.width <= room || whole.parts.size() == 1) return whole;
    return stack_vertically(Form::wrapped_sequence,
                            wrap_rows(Form::sequence, std::move(whole.parts), room - margins),
                            margins);
  }

  RailroadBox lay_out_group_box(const ContentModelView& model, std::string_view label,
                                int room) const {
    constexpr int margins = 2 * RailroadBox::gap;
    RailroadBox box = stack_vertically(
        Form::group_box,
        wrap_rows(Form::unordered_row, lay_out_parts(model, room - margins), room - margins),
        margins);
    box.label = label;
    box.width = std::max(box.width, width_of(label) + margins);
    box.up += RailroadBox::label_height + RailroadBox::gap / 2;
    box.down += RailroadBox::gap;
    return box;
  }

  manual::Language language_;
};

}  // namespace

RailroadBox layout_railroad(const ContentModelView& model, int room, manual::Language language) {
  return RailroadLayout(language).lay_out(model, room);
}

int vertical_gap(const RailroadBox& whole, const RailroadBox& upper, const RailroadBox& lower) {
  return upper.down + lower.up +
         (whole.form == Form::wrapped_sequence ? 3 * RailroadBox::gap : 3 * RailroadBox::gap / 4);
}

}  // namespace oddsmith::manual_writers
