#include <fmt/core.h>

#include <utility>

#include "output/manual_writers/docx_styles.hpp"
#include "output/manual_writers/docx_writer.hpp"
#include "output/manual_writers/expected_size.hpp"

namespace oddsmith::manual_writers::word {

using manual::Kind;
using manual::ManualNodes;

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

std::string PackagePart::add_relationship(std::string_view type, std::string_view target) {
  const auto entry =
      relations.try_emplace({std::string(type), std::string(target)}, relations.size() + 1);
  return fmt::format("rId{}", entry.first->second);
}

DocxBodyWriter::DocxBodyWriter(const manual::Manual& manual, Diagnostics& diagnostics)
    : manual_(manual), diagnostics_(diagnostics) {
  const ParagraphStyle paragraph_style{.width = text_width};
  document.xml.reserve(expected_size(manual, 50'000));
  title_page();
  contents();
  starts_page_ = true;
  blocks(manual.opening, paragraph_style);
  blocks(manual.front, paragraph_style);
  heading_numbers_ = chapters;
  blocks(manual.body, paragraph_style);
  heading_numbers_ = appendices;
  blocks(manual.back, paragraph_style);
  starts_page_ = true;
  blocks(manual.reference, paragraph_style);
}

void DocxBodyWriter::title_page() {
  pending_anchors_.push_back(manual_.home);
  if (manual_.logo != nullptr)
    paragraph(ManualNodes{{.kind = Kind::image, .picture = manual_.logo}},
              {.style = "Imprint", .width = text_width});
  paragraph(ManualNodes{{.text = manual_.title}}, {.style = "Title", .width = text_width});
  if (!manual_.subtitle.empty())
    paragraph(ManualNodes{{.text = manual_.subtitle}}, {.style = "Subtitle", .width = text_width});
  blocks(manual_.title_page, {.style = "Imprint", .width = text_width});
  if (manual_.project_url.empty()) return;
  const ManualNode label{.text = manual_.project_url};
  paragraph(ManualNodes{{.kind = Kind::web_link, .text = label.text, .children = {&label, 1}}},
            {.style = "Imprint", .width = text_width});
}

/// The table of contents is a field that is filled with links. Word adds the page numbers when it
/// is told to update it.
void DocxBodyWriter::contents() {
  paragraph(ManualNodes{{.text = manual_.language(&manual::Phrases::contents)}},
            {.style = "TOCHeading", .width = text_width});
  std::string start =
      field_mark("begin") +
      R"(<w:r><w:instrText xml:space="preserve"> TOC \o "1-2" \h </w:instrText></w:r>)" +
      field_mark("separate");
  for (const ManualNode& chapter : manual_.chapters()) {
    contents_line(chapter, "TOC1", std::exchange(start, {}));
    for (const ManualNode& section : manual::children_of_kind(chapter, Kind::section))
      contents_line(section, "TOC2", "");
  }
  out() += "<w:p>" + field_mark("end") + "</w:p>\n";
}

void DocxBodyWriter::contents_line(const ManualNode& section, std::string_view style,
                                   std::string_view before) {
  out() += fmt::format(R"(<w:p><w:pPr><w:pStyle w:val="{}"/></w:pPr>{}<w:hyperlink w:anchor="{}">)",
                       style, before, name_of(*section.anchor));
  run(manual::numbered_title(section), {});
  out() += "</w:hyperlink></w:p>\n";
}

void DocxBodyWriter::block(const ManualNode& node, ParagraphStyle paragraph_style) {
  if (node.anchor != nullptr) pending_anchors_.push_back(node.anchor);
  if (!node.language.empty()) paragraph_style.language = node.language;
  const auto restyled = [&](std::string_view style, int indent = 0) {
    ParagraphStyle inner = paragraph_style;
    if (!paragraph_style.is_note || style == "SourceCode") inner.style = style;
    inner.indent = std::min(paragraph_style.indent + indent, paragraph_style.width / 2);
    return inner;
  };
  switch (node.kind) {
    case Kind::section:
    case Kind::entry:
    case Kind::part: division(node, paragraph_style); break;
    case Kind::bullet_list:
    case Kind::numbered_list: list(node, restyled("ListParagraph", step)); break;
    case Kind::plain_list: blocks(node.children, restyled("ListParagraph", step)); break;
    case Kind::fields: fields(node, restyled("Compact")); break;
    case Kind::term: paragraph(node.children, restyled("DefinitionTerm")); break;
    case Kind::definition: blocks(node.children, restyled("Definition", step)); break;
    case Kind::table: table(node, paragraph_style); break;
    case Kind::figure:
      blocks(node.children,
             restyled(node.children.size() > 1 && node.children.front().kind == Kind::paragraph
                          ? "Figure"
                          : paragraph_style.style));
      break;
    case Kind::quotation:
    case Kind::box: blocks(node.children, restyled("Quote", step / 2)); break;
    case Kind::warning: blocks(node.children, restyled("Warning", step / 2)); break;
    case Kind::details: block(node.heading(), restyled("Compact")); break;
    case Kind::fold: blocks(node.body(), paragraph_style); break;
    case Kind::caption:
      paragraph_style.is_bold = paragraph_style.style == "Quote";
      paragraph(node.children, restyled("Caption"),
                paragraph_style.style == "Figure" ? R"(<w:jc w:val="center"/>)" : "");
      break;
    case Kind::paragraph: paragraph(node.children, paragraph_style); break;
    case Kind::listing:
      if (!node.text.empty())
        paragraph(ManualNodes{{.kind = Kind::badge, .text = node.text}},
                  restyled("DefinitionTerm"));
      flush_marker(paragraph_style);
      paragraph(node.children, restyled("SourceCode"));
      break;
    default: blocks(node.children, paragraph_style); break;
  }
}

void DocxBodyWriter::blocks(std::span<const ManualNode> nodes,
                            const ParagraphStyle& paragraph_style) {
  for (const ManualNode& node : nodes) block(node, paragraph_style);
}

void DocxBodyWriter::division(const ManualNode& node, ParagraphStyle paragraph_style) {
  const unsigned level = std::min(paragraph_style.heading_level++, deepest_level);
  const std::string style = fmt::format("Heading{}", level + 1);
  if (node.kind == Kind::section && !node.text.empty())
    marker_.numbering = numbered(heading_numbers_, level);
  ParagraphStyle heading = paragraph_style;
  heading.style = style;
  paragraph(node.heading().children, heading, node.kind == Kind::entry ? rule_above : "");
  blocks(node.body(), paragraph_style);
}

void DocxBodyWriter::list(const ManualNode& node, ParagraphStyle paragraph_style) {
  flush_marker(paragraph_style);
  const unsigned level = std::min(paragraph_style.list_level++, deepest_level);
  unsigned id = bullets;
  if (node.kind == Kind::numbered_list) {
    id = first_list + static_cast<unsigned>(list_levels.size());
    list_levels.push_back(level);
  }
  for (const ManualNode& item : node.children) {
    marker_ = {numbered(id, level), step};
    block(item, paragraph_style);
    flush_marker(paragraph_style);
  }
}

void DocxBodyWriter::fields(const ManualNode& node, ParagraphStyle paragraph_style) {
  flush_marker(paragraph_style);
  constexpr int letter = 108;
  const int column = std::min(static_cast<int>(manual::term_width(node) + 2) * letter,
                              (paragraph_style.width - paragraph_style.indent) * 2 / 5);
  paragraph_style.indent += column;
  for (const ManualNode& child : node.children) {
    if (child.anchor != nullptr) pending_anchors_.push_back(child.anchor);
    if (child.kind == Kind::term) {
      marker_ = {.hanging = column, .term = &child};
      continue;
    }
    ParagraphStyle inner = paragraph_style;
    // Fields inside fields start on the next line, so they need not keep clear of the terms.
    if (child.children.size() == 1 && child.children.front().kind == Kind::fields) {
      flush_marker(paragraph_style);
      inner.indent += step - column;
    }
    blocks(child.children, inner);
    flush_marker(paragraph_style);
  }
}

void DocxBodyWriter::table(const ManualNode& node, const ParagraphStyle& paragraph_style) {
  flush_marker(paragraph_style);
  const manual::TableGrid grid(node);
  if (grid.caption != nullptr) {
    ParagraphStyle caption = paragraph_style;
    caption.style = "Caption";
    paragraph(grid.caption->children, caption);
  }
  const int width = std::max(paragraph_style.width - paragraph_style.indent, step);
  out() += fmt::format(
      R"(<w:tbl><w:tblPr><w:tblStyle w:val="TableGrid"/><w:tblW w:w="{}" w:type="dxa"/>)"
      R"(<w:tblInd w:w="{}" w:type="dxa"/><w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>)",
      width, paragraph_style.indent);
  for (const double part : grid.widths)
    out() += fmt::format(R"(<w:gridCol w:w="{}"/>)", static_cast<int>(part * width));
  out() += "</w:tblGrid>\n";
  for (const auto& row : grid.rows) {
    if (row.node->anchor != nullptr) pending_anchors_.push_back(row.node->anchor);
    out() += row.is_header && &row == grid.rows.data() ? "<w:tr><w:trPr><w:tblHeader/></w:trPr>"
                                                       : "<w:tr>";
    for (const auto& slot : row.slots)
      cell(slot, static_cast<int>(grid.width_of(slot) * width), paragraph_style);
    out() += "</w:tr>\n";
  }
  // Tables that touch are joined, and a cell must end in a paragraph.
  out() += R"(</w:tbl><w:p><w:pPr><w:spacing w:line="120" w:lineRule="exact"/></w:pPr></w:p>)";
}

void DocxBodyWriter::cell(const manual::TableGrid::Slot& slot, int width,
                          const ParagraphStyle& paragraph_style) {
  const bool is_header = slot.cell != nullptr && slot.cell->kind == Kind::header_cell;
  out() += fmt::format(R"(<w:tc><w:tcPr><w:tcW w:w="{}" w:type="dxa"/>)", width);
  if (slot.columns > 1) out() += fmt::format(R"(<w:gridSpan w:val="{}"/>)", slot.columns);
  if (slot.is_continuation) out() += "<w:vMerge/>";
  if (slot.cell != nullptr && slot.cell->rows > 1) out() += R"(<w:vMerge w:val="restart"/>)";
  if (is_header) out() += R"(<w:shd w:val="clear" w:color="auto" w:fill="F3F4F6"/>)";
  out() += "</w:tcPr>";
  const ParagraphStyle inner{.style = "Compact",
                             .language = paragraph_style.language,
                             .width = std::max(width - step, step),
                             .is_bold = is_header};
  const std::size_t before = out().size();
  if (slot.cell != nullptr) block(*slot.cell, inner);
  if (out().size() == before) paragraph({}, inner);
  out() += "</w:tc>";
}

/// A marker that no paragraph has taken gets a paragraph of its own.
void DocxBodyWriter::flush_marker(const ParagraphStyle& paragraph_style) {
  if (marker_.is_due()) paragraph({}, paragraph_style);
}

void DocxBodyWriter::paragraph(std::span<const ManualNode> content,
                               const ParagraphStyle& paragraph_style, std::string_view more) {
  const PendingMarker marker = std::exchange(marker_, {});
  out().append(R"(<w:p><w:pPr><w:pStyle w:val=")").append(paragraph_style.style).append("\"/>");
  if (part_ == &document && std::exchange(starts_page_, false)) out() += "<w:pageBreakBefore/>";
  out() += marker.numbering;
  // The term of a field would move to the right with it.
  const bool is_right_to_left = manual_.has_right_to_left_text &&
                                paragraph_style.style != "SourceCode" && marker.term == nullptr &&
                                manual::direction_of(content) == manual::Direction::right_to_left;
  if (is_right_to_left) out() += "<w:bidi/>";
  if (paragraph_style.indent > 0)
    out() += fmt::format(R"(<w:ind w:left="{}" w:hanging="{}"/>)", paragraph_style.indent,
                         marker.hanging);
  out().append(more).append("</w:pPr>");
  for (const auto* anchor : std::exchange(pending_anchors_, {})) bookmark(*anchor);
  if (marker.has_note_number)
    out() +=
        R"(<w:r><w:rPr><w:rStyle w:val="FootnoteReference"/></w:rPr><w:footnoteRef/></w:r><w:r><w:t xml:space="preserve"> </w:t></w:r>)";
  room_ = paragraph_style.width - paragraph_style.indent;
  if (marker.term != nullptr) {
    for (const ManualNode& node : marker.term->children) inline_node(node, {.style = "Label"});
    out() += "<w:r><w:tab/></w:r>";
  }
  is_after_space_ = true;
  const RunStyle run_style{.language = paragraph_style.language,
                           .marks = paragraph_style.is_bold ? mark_of(Kind::strong) : 0,
                           .is_listing = paragraph_style.style == "SourceCode",
                           .is_heading = paragraph_style.style.starts_with("Heading"),
                           .around = is_right_to_left ? manual::Direction::right_to_left
                                                      : manual::Direction::left_to_right};
  for (const ManualNode& node : content) inline_node(node, run_style);
  out() += "</w:p>\n";
}

}  // namespace oddsmith::manual_writers::word
