#include <fmt/core.h>

#include <utility>

#include "render/docx_styles.hpp"
#include "render/docx_text.hpp"

namespace oddsmith::render::word {

using manual::Kind;
using manual::Nodes;

namespace {

constexpr std::string_view rule_above =
    R"(<w:pBdr><w:top w:val="single" w:sz="8" w:space="8" w:color="59626E"/></w:pBdr>)";

std::string numbered(unsigned id, unsigned level) {
  return fmt::format(R"(<w:numPr><w:ilvl w:val="{}"/><w:numId w:val="{}"/></w:numPr>)",
                     std::min(level, deepest_level), id);
}

std::string field_mark(std::string_view type) {
  return fmt::format(R"(<w:r><w:fldChar w:fldCharType="{}"/></w:r>)", type);
}

}  // namespace

std::string Part::relate(std::string_view type, std::string_view target) {
  const auto entry =
      relations.try_emplace({std::string(type), std::string(target)}, relations.size() + 1);
  return fmt::format("rId{}", entry.first->second);
}

Text::Text(const manual::Manual& manual) : manual_(manual) {
  const Setting setting{.width = text_width};
  title_page();
  contents();
  starts_page_ = true;
  blocks(manual.opening, setting);
  blocks(manual.front, setting);
  heading_numbers_ = chapters;
  blocks(manual.body, setting);
  heading_numbers_ = appendices;
  blocks(manual.back, setting);
  starts_page_ = true;
  blocks(manual.reference, setting);
}

void Text::title_page() {
  waiting_anchors_.push_back(manual_.home);
  paragraph(Nodes{{.text = manual_.title}}, {.style = "Title", .width = text_width});
  if (!manual_.subtitle.empty())
    paragraph(Nodes{{.text = manual_.subtitle}}, {.style = "Subtitle", .width = text_width});
  blocks(manual_.title_page, {.style = "Imprint", .width = text_width});
}

/// A field, filled with links. Word adds the page numbers when it is told to update it.
void Text::contents() {
  paragraph(Nodes{{.text = manual_.language(manual::phrase::contents)}},
            {.style = "TOCHeading", .width = text_width});
  std::string start =
      field_mark("begin") +
      R"(<w:r><w:instrText xml:space="preserve"> TOC \o "1-2" \h </w:instrText></w:r>)" +
      field_mark("separate");
  for (const Node& chapter : manual_.chapters()) {
    contents_line(chapter, "TOC1", std::exchange(start, {}));
    for (const Node& section : manual::children_of_kind(chapter, Kind::section))
      contents_line(section, "TOC2", "");
  }
  out() += "<w:p>" + field_mark("end") + "</w:p>\n";
}

void Text::contents_line(const Node& section, std::string_view style, std::string_view before) {
  out() += fmt::format(R"(<w:p><w:pPr><w:pStyle w:val="{}"/></w:pPr>{}<w:hyperlink w:anchor="{}">)",
                       style, before, name_of(*section.anchor));
  run(manual::numbered_title(section), {});
  out() += "</w:hyperlink></w:p>\n";
}

void Text::block(const Node& node, Setting setting) {
  if (node.anchor != nullptr) waiting_anchors_.push_back(node.anchor);
  if (!node.language.empty()) setting.language = node.language;
  const auto restyled = [&](std::string_view style, int indent = 0) {
    Setting inner = setting;
    if (!setting.is_note || style == "SourceCode") inner.style = style;
    inner.indent = std::min(setting.indent + indent, setting.width / 2);
    return inner;
  };
  switch (node.kind) {
    case Kind::section:
    case Kind::entry:
    case Kind::part: return division(node, setting);
    case Kind::bullet_list:
    case Kind::numbered_list: return list(node, restyled("ListParagraph", step));
    case Kind::plain_list: return blocks(node.children, restyled("ListParagraph", step));
    case Kind::fields: return fields(node, restyled("Compact"));
    case Kind::term: return paragraph(node.children, restyled("DefinitionTerm"));
    case Kind::definition: return blocks(node.children, restyled("Definition", step));
    case Kind::table: return table(node, setting);
    case Kind::figure:
      return blocks(node.children, restyled(node.children.size() > 1 &&
                                                    node.children.front().kind == Kind::paragraph
                                                ? "Figure"
                                                : setting.style));
    case Kind::quotation:
    case Kind::box: return blocks(node.children, restyled("Quote", step / 2));
    case Kind::warning: return blocks(node.children, restyled("Warning", step / 2));
    case Kind::expansion: return block(node.heading(), restyled("Compact"));
    case Kind::caption:
      setting.is_bold = setting.style == "Quote";
      return paragraph(node.children, restyled("Caption"),
                       setting.style == "Figure" ? R"(<w:jc w:val="center"/>)" : "");
    case Kind::paragraph: return paragraph(node.children, setting);
    case Kind::listing:
      if (!node.text.empty())
        paragraph(Nodes{{.kind = Kind::badge, .text = node.text}}, restyled("DefinitionTerm"));
      settle_lead(setting);
      return paragraph(node.children, restyled("SourceCode"));
    default: return blocks(node.children, setting);
  }
}

void Text::blocks(std::span<const Node> nodes, const Setting& setting) {
  for (const Node& node : nodes) block(node, setting);
}

void Text::division(const Node& node, Setting setting) {
  const unsigned level = std::min(setting.heading_level++, deepest_level);
  const std::string style = fmt::format("Heading{}", level + 1);
  if (node.kind == Kind::section && !node.text.empty())
    lead_.numbering = numbered(heading_numbers_, level);
  Setting heading = setting;
  heading.style = style;
  paragraph(node.heading().children, heading, node.kind == Kind::entry ? rule_above : "");
  blocks(node.body(), setting);
}

void Text::list(const Node& node, Setting setting) {
  settle_lead(setting);
  const unsigned level = std::min(setting.list_level++, deepest_level);
  unsigned id = bullets;
  if (node.kind == Kind::numbered_list) {
    id = first_list + static_cast<unsigned>(list_levels.size());
    list_levels.push_back(level);
  }
  for (const Node& item : node.children) {
    lead_ = {numbered(id, level), step};
    block(item, setting);
    settle_lead(setting);
  }
}

void Text::fields(const Node& node, Setting setting) {
  settle_lead(setting);
  constexpr int letter = 108;
  const int column = std::min(static_cast<int>(manual::term_width(node) + 2) * letter,
                              (setting.width - setting.indent) * 2 / 5);
  setting.indent += column;
  for (const Node& child : node.children) {
    if (child.anchor != nullptr) waiting_anchors_.push_back(child.anchor);
    if (child.kind == Kind::term) {
      lead_ = {.hanging = column, .term = &child};
      continue;
    }
    Setting inner = setting;
    // Fields inside fields start on the next line, so they need not keep clear of the terms.
    if (child.children.size() == 1 && child.children.front().kind == Kind::fields) {
      settle_lead(setting);
      inner.indent += step - column;
    }
    blocks(child.children, inner);
    settle_lead(setting);
  }
}

void Text::table(const Node& node, const Setting& setting) {
  settle_lead(setting);
  const manual::TableGrid grid(node);
  if (grid.caption != nullptr) {
    Setting caption = setting;
    caption.style = "Caption";
    paragraph(grid.caption->children, caption);
  }
  const int width = std::max(setting.width - setting.indent, step);
  out() += fmt::format(
      R"(<w:tbl><w:tblPr><w:tblStyle w:val="TableGrid"/><w:tblW w:w="{}" w:type="dxa"/>)"
      R"(<w:tblInd w:w="{}" w:type="dxa"/><w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>)",
      width, setting.indent);
  for (const double part : grid.widths)
    out() += fmt::format(R"(<w:gridCol w:w="{}"/>)", static_cast<int>(part * width));
  out() += "</w:tblGrid>\n";
  for (const auto& row : grid.rows) {
    if (row.node->anchor != nullptr) waiting_anchors_.push_back(row.node->anchor);
    out() += row.is_header && &row == grid.rows.data() ? "<w:tr><w:trPr><w:tblHeader/></w:trPr>"
                                                       : "<w:tr>";
    for (const auto& slot : row.slots)
      cell(slot, static_cast<int>(grid.width_of(slot) * width), setting);
    out() += "</w:tr>\n";
  }
  // Tables that touch are joined, and a cell must end in a paragraph.
  out() += R"(</w:tbl><w:p><w:pPr><w:spacing w:line="120" w:lineRule="exact"/></w:pPr></w:p>)";
}

void Text::cell(const manual::TableGrid::Slot& slot, int width, const Setting& setting) {
  const bool is_header = slot.cell != nullptr && slot.cell->kind == Kind::header_cell;
  out() += fmt::format(R"(<w:tc><w:tcPr><w:tcW w:w="{}" w:type="dxa"/>)", width);
  if (slot.columns > 1) out() += fmt::format(R"(<w:gridSpan w:val="{}"/>)", slot.columns);
  if (slot.goes_on) out() += "<w:vMerge/>";
  if (slot.cell != nullptr && slot.cell->rows > 1) out() += R"(<w:vMerge w:val="restart"/>)";
  if (is_header) out() += R"(<w:shd w:val="clear" w:color="auto" w:fill="F3F4F6"/>)";
  out() += "</w:tcPr>";
  const Setting inner{.style = "Compact",
                      .language = setting.language,
                      .width = std::max(width - step, step),
                      .is_bold = is_header};
  const std::size_t before = out().size();
  if (slot.cell != nullptr) block(*slot.cell, inner);
  if (out().size() == before) paragraph({}, inner);
  out() += "</w:tc>";
}

/// Where no paragraph came to take the lead, it gets one of its own.
void Text::settle_lead(const Setting& setting) {
  if (lead_.is_due()) paragraph({}, setting);
}

void Text::paragraph(std::span<const Node> content, const Setting& setting, std::string_view more) {
  const Lead lead = std::exchange(lead_, {});
  out().append(R"(<w:p><w:pPr><w:pStyle w:val=")").append(setting.style).append("\"/>");
  if (part_ == &document && std::exchange(starts_page_, false)) out() += "<w:pageBreakBefore/>";
  out() += lead.numbering;
  if (setting.indent > 0)
    out() += fmt::format(R"(<w:ind w:left="{}" w:hanging="{}"/>)", setting.indent, lead.hanging);
  out().append(more).append("</w:pPr>");
  for (const auto* anchor : std::exchange(waiting_anchors_, {})) bookmark(*anchor);
  if (lead.has_note_number)
    out() +=
        R"(<w:r><w:rPr><w:rStyle w:val="FootnoteReference"/></w:rPr><w:footnoteRef/></w:r><w:r><w:t xml:space="preserve"> </w:t></w:r>)";
  room_ = setting.width - setting.indent;
  if (lead.term != nullptr) {
    for (const Node& node : lead.term->children) inline_node(node, {.style = "Label"});
    out() += "<w:r><w:tab/></w:r>";
  }
  is_after_space_ = true;
  const Look look{.language = setting.language,
                  .marks = setting.is_bold ? mark_of(Kind::strong) : 0,
                  .is_listing = setting.style == "SourceCode",
                  .is_heading = setting.style.starts_with("Heading")};
  for (const Node& node : content) inline_node(node, look);
  out() += "</w:p>\n";
}

}  // namespace oddsmith::render::word
