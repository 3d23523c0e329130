#include <fmt/core.h>

#include <array>
#include <cmath>
#include <utility>

#include "core/xml/escape.hpp"
#include "output/manual_writers/docx_styles.hpp"
#include "output/manual_writers/docx_writer.hpp"

namespace oddsmith::manual_writers::word {

using manual::Direction;
using manual::Kind;

namespace {

/// They are in the order that the schema of the format demands.
constexpr std::array<std::pair<Kind, std::string_view>, 7> properties{{
    {Kind::strong, "<w:b/>"},
    {Kind::emphasis, "<w:i/>"},
    {Kind::small_caps, "<w:smallCaps/>"},
    {Kind::strike, "<w:strike/>"},
    {Kind::underline, R"(<w:u w:val="single"/>)"},
    {Kind::superscript, R"(<w:vertAlign w:val="superscript"/>)"},
    {Kind::subscript, R"(<w:vertAlign w:val="subscript"/>)"},
}};

std::string_view style_of(Kind kind, bool is_link) {
  switch (kind) {
    case Kind::badge: return "Label";
    case Kind::tag_token: return "XmlTag";
    case Kind::attribute_token: return "XmlAttribute";
    case Kind::value_token: return "XmlValue";
    case Kind::comment_token: return "XmlComment";
    default: return is_link ? "CodeLink" : "Code";
  }
}

}  // namespace

void DocxBodyWriter::inline_node(const ManualNode& node, RunStyle run_style) {
  if (!node.language.empty()) run_style.language = node.language;
  const bool is_web = node.kind == Kind::web_link;
  if ((is_web || node.is_link()) && !run_style.is_link && !run_style.is_listing) {
    link(node, run_style);
    return;
  }
  switch (node.kind) {
    case Kind::text: run(node.text, run_style); return;
    case Kind::footnote: footnote(node); return;
    case Kind::image:
      if (node.picture->image->is_remote()) {
        stand_in(node, run_style);
      } else {
        image(node);
      }
      return;
    case Kind::bookmark: bookmark(*node.anchor); return;
    case Kind::line_break:
      is_after_space_ = true;
      out() += "<w:r><w:br/></w:r>";
      return;
    case Kind::code: run_style.style = style_of(node.kind, run_style.is_link); break;
    default: break;
  }
  if (node.kind > Kind::text) {
    const auto [before, after] = manual::delimiters(node.kind);
    // The style for code would set the size too.
    if (!run_style.is_heading) run_style.style = style_of(node.kind, run_style.is_link);
    run(fmt::format("{}{}{}", before, node.text, after), run_style);
    return;
  }
  run_style.marks |= mark_of(node.kind);
  if (node.kind == Kind::subscript) run_style.marks &= ~mark_of(Kind::superscript);
  if (node.kind == Kind::superscript) run_style.marks &= ~mark_of(Kind::subscript);

  for (const ManualNode& child : node.children) {
    if (node.kind == Kind::names && &child != node.children.data()) run(", ", run_style);
    inline_node(child, run_style);
  }
}

void DocxBodyWriter::link(const ManualNode& node, RunStyle run_style) {
  if (node.kind == Kind::web_link) {
    out() +=
        fmt::format(R"(<w:hyperlink r:id="{}">)", part_->add_relationship("hyperlink", node.text));
  } else {
    out().append(R"(<w:hyperlink w:anchor=")").append(name_of(*node.target)).append("\">");
  }
  run_style.is_link = true;
  run_style.style = "Hyperlink";
  inline_node(node, run_style);
  out() += "</w:hyperlink>";
}

void DocxBodyWriter::run(std::string_view text, const RunStyle& run_style) {
  if (!run_style.is_listing && is_after_space_ && text.starts_with(' ')) text.remove_prefix(1);
  if (text.empty()) return;
  is_after_space_ = text.ends_with(' ');
  if (!manual_.has_right_to_left_text)
    return run_in_direction(text, run_style, Direction::left_to_right);
  // Word takes the direction of signs and spaces from their run, and not from their neighbours.
  const bool is_code = run_style.style.starts_with("Code");
  for (const auto& [words, level] :
       manual::bidi_runs(text, is_code ? Direction::left_to_right : run_style.around))
    run_in_direction(words, run_style,
                     level % 2 == 1 ? Direction::right_to_left : Direction::left_to_right);
}

void DocxBodyWriter::run_in_direction(std::string_view text, const RunStyle& run_style,
                                      Direction direction) {
  const bool is_right_to_left = direction == Direction::right_to_left;
  std::string marks;
  if (!run_style.style.empty())
    marks.append(R"(<w:rStyle w:val=")").append(run_style.style).append("\"/>");
  for (const auto& [kind, property] : properties) {
    if ((run_style.marks & mark_of(kind)) == 0) continue;
    marks += property;
    if (is_right_to_left && kind == Kind::strong) marks += "<w:bCs/>";
    if (is_right_to_left && kind == Kind::emphasis) marks += "<w:iCs/>";
  }
  if (is_right_to_left) marks += "<w:rtl/>";
  if (!run_style.language.empty())
    marks.append(is_right_to_left ? R"(<w:lang w:bidi=")" : R"(<w:lang w:val=")")
        .append(run_style.language)
        .append("\"/>");
  if (marks.empty()) {
    out() += "<w:r>";
  } else {
    out().append("<w:r><w:rPr>").append(marks).append("</w:rPr>");
  }
  for (std::size_t start = 0, end = 0; end != text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    if (start > 0) out() += "<w:br/>";
    xml::escape_text(out().append(R"(<w:t xml:space="preserve">)"),
                     text.substr(start, end - start));
    out() += "</w:t>";
  }
  out() += "</w:r>";
}

void DocxBodyWriter::stand_in(const ManualNode& image, const RunStyle& run_style) {
  const manual::Image& remote = *image.picture->image;
  diagnostics_.add({Code::missing_image, remote.at,
                    "a Word file cannot show an image from the web, so a link stands in for it",
                    "save it beside the ODD, and give its path"});
  const std::string words =
      manual::stand_in_for(image.text.empty() ? remote.file_name : image.text, manual_.language);
  const ManualNode label{.text = words};
  inline_node({.kind = Kind::web_link, .text = remote.url, .children = {&label, 1}}, run_style);
}

void DocxBodyWriter::image(const ManualNode& node) {
  constexpr double units_in_twip = 635;
  const auto [image, pixels] = *node.picture;
  const double width =
      units_in_twip *
      std::min<double>(pixels * text_width / manual::Picture::line_width, std::max(room_, step));
  const std::string id =
      part_->add_relationship("image", fmt::format("media/{}", image->file_name));
  const std::string extent =
      fmt::format(R"(cx="{}" cy="{}")", std::lround(width),
                  std::lround(std::min(width * image->height / image->width, 2e7)));
  std::string description;
  xml::escape_value(description, node.text);
  const std::string as_vectors =
      image->media_type != "image/svg+xml"
          ? ""
          : fmt::format(
                R"(<a:extLst><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}"><s:svgBlip )"
                R"(xmlns:s="http://schemas.microsoft.com/office/drawing/2016/SVG/main" r:embed="{}"/></a:ext></a:extLst>)",
                id);
  out() += fmt::format(
      R"(<w:r><w:drawing><wp:inline><wp:extent {0}/><wp:docPr id="{1}" name="{2}" descr="{3}"/>)"
      R"(<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture">)"
      R"(<pic:pic><pic:nvPicPr><pic:cNvPr id="{1}" name="{2}"/><pic:cNvPicPr/></pic:nvPicPr>)"
      R"(<pic:blipFill><a:blip r:embed="{4}">{5}</a:blip><a:stretch><a:fillRect/></a:stretch></pic:blipFill>)"
      R"(<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {0}/></a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr>)"
      R"(</pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>)",
      extent, ++serial_, image->file_name, description, id, as_vectors);
  is_after_space_ = false;
}

void DocxBodyWriter::footnote(const ManualNode& node) {
  out() += fmt::format(
      R"(<w:r><w:rPr><w:rStyle w:val="FootnoteReference"/></w:rPr><w:footnoteReference w:id="{}"/></w:r>)",
      ++notes_);
  PackagePart* const outer = std::exchange(part_, &footnotes);
  const int room = room_;
  out() += fmt::format(R"(<w:footnote w:id="{}">)", notes_);
  marker_ = {.has_note_number = true};
  blocks(node.children, {.style = "FootnoteText", .width = text_width, .is_note = true});
  out() += "</w:footnote>\n";
  part_ = outer;
  room_ = room;
  is_after_space_ = false;
}

void DocxBodyWriter::bookmark(const manual::Anchor& anchor) {
  out() += fmt::format(R"(<w:bookmarkStart w:id="{0}" w:name="{1}"/><w:bookmarkEnd w:id="{0}"/>)",
                       ++serial_, name_of(anchor));
}

/// Word allows forty letters, digits and underscores, and does not tell their cases apart.
const std::string& DocxBodyWriter::name_of(const manual::Anchor& anchor) {
  std::string& name = bookmarks_[&anchor];
  if (!name.empty()) return name;
  std::string wanted = ascii_lower(anchor.id.substr(0, 33));
  std::replace_if(
      wanted.begin(), wanted.end(), [](char c) { return c == '.' || c == '-'; }, '_');
  return name = bookmark_names_.make_unique_name(wanted);
}

}  // namespace oddsmith::manual_writers::word
