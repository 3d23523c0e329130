#include "output/manual_writers/docx_styles.hpp"

#include <fmt/core.h>

#include <array>

namespace oddsmith::manual_writers::word {
namespace {

struct Style {
  std::string_view id;
  std::string_view name;
  std::string paragraph;
  std::string run;
};

std::string spacing(int before, int after) {
  return fmt::format(R"(<w:spacing w:before="{}" w:after="{}"/>)", before, after);
}

std::string colour(std::string_view value) {
  return fmt::format(R"(<w:color w:val="{}"/>)", value);
}

std::string size(int half_points) { return fmt::format(R"(<w:sz w:val="{}"/>)", half_points); }

std::string border(std::string_view side, int eighths, std::string_view hue) {
  return fmt::format(R"(<w:{} w:val="single" w:sz="{}" w:space="6" w:color="{}"/>)", side, eighths,
                     hue);
}

std::string ruled(std::string_view side, int eighths, std::string_view hue) {
  return "<w:pBdr>" + border(side, eighths, hue) + "</w:pBdr>";
}

std::string shaded(std::string_view fill) {
  return fmt::format(R"(<w:shd w:val="clear" w:color="auto" w:fill="{}"/>)", fill);
}

constexpr std::string_view accent = "1552B5";
constexpr std::string_view faint = "59626E";
constexpr std::string_view rule = "C8CCD4";

std::string mono() { return R"(<w:rFonts w:ascii="Consolas" w:hAnsi="Consolas"/>)"; }

std::vector<Style> paragraph_styles() {
  const std::string keep = "<w:keepNext/>";
  const std::string centred = R"(<w:jc w:val="center"/>)";
  return {
      {"BodyText", "Body Text", spacing(60, 120)},
      {"Compact", "Compact", spacing(20, 50)},
      {"ListParagraph", "List Paragraph", spacing(30, 70)},
      {"Title", "Title", spacing(2400, 240), "<w:b/>" + size(52)},
      {"Subtitle", "Subtitle", spacing(0, 480), colour(faint) + size(32)},
      {"Imprint", "Imprint", spacing(60, 60), colour(faint)},
      {"TOCHeading", "TOC Heading", keep + "<w:pageBreakBefore/>" + spacing(0, 200),
       "<w:b/>" + size(36)},
      {"TOC1", "toc 1", spacing(100, 20), "<w:b/>"},
      {"TOC2", "toc 2", spacing(0, 20) + R"(<w:ind w:left="360"/>)"},
      {"DefinitionTerm", "Definition Term", keep + spacing(140, 20), "<w:b/>"},
      {"Definition", "Definition", spacing(20, 60)},
      {"Caption", "caption", spacing(80, 120), colour(faint) + size(19)},
      {"Figure", "Figure", keep + spacing(120, 60) + centred},
      {"Quote", "Quote", ruled("left", 12, rule) + spacing(0, 50)},
      {"Warning", "Warning", ruled("left", 18, "9A3412") + shaded("FFF3E8") + spacing(80, 80)},
      {"SourceCode", "Source Code",
       ruled("between", 24, "FFFFFF") + shaded("F3F4F6") + spacing(80, 120),
       mono() + "<w:noProof/>" + size(17)},
      {"FootnoteText", "footnote text", spacing(0, 40), size(18)},
      {"Footer", "footer", centred, colour(faint) + size(18)},
  };
}

std::vector<Style> character_styles() {
  const std::string code = mono() + "<w:noProof/>";
  return {
      {"Code", "Code", "", code + size(19)},
      {"CodeLink", "Code Link", "", code + colour(accent) + size(19)},
      {"Hyperlink", "Hyperlink", "", colour(accent)},
      {"XmlTag", "XML Tag", "", colour(accent)},
      {"XmlAttribute", "XML Attribute", "", colour("7D4200")},
      {"XmlValue", "XML Value", "", colour("126337")},
      {"XmlComment", "XML Comment", "", "<w:i/>" + colour(faint)},
      {"Label", "Label", "", R"(<w:b w:val="0"/>)" + colour(faint) + size(19)},
      {"FootnoteReference", "footnote reference", "", R"(<w:vertAlign w:val="superscript"/>)"},
  };
}

NamedStyle paragraph_style(const Style& style, std::string_view next) {
  return {
      std::string(style.id), std::string(style.name),
      fmt::format(
          R"(<w:style w:type="paragraph" w:styleId="{}"><w:name w:val="{}"/><w:basedOn w:val="Normal"/>)"
          R"(<w:next w:val="{}"/><w:qFormat/><w:pPr>{}</w:pPr><w:rPr>{}</w:rPr></w:style>)",
          style.id, style.name, next, style.paragraph, style.run)};
}

NamedStyle heading_style(unsigned level) {
  constexpr std::array sizes{36, 28, 23, 21};
  constexpr std::array spaces_before{560, 440, 240};
  const int before = spaces_before.at(std::min<std::size_t>(level, spaces_before.size() - 1));
  return paragraph_style(
      {fmt::format("Heading{}", level + 1), fmt::format("heading {}", level + 1),
       fmt::format(R"(<w:keepNext/><w:keepLines/>{}<w:outlineLvl w:val="{}"/>)",
                   spacing(before, 90), level),
       "<w:b/>" + size(sizes.at(std::min<std::size_t>(level, sizes.size() - 1)))},
      "BodyText");
}

std::string table_style() {
  std::string borders;
  for (const auto* side : {"top", "left", "bottom", "right", "insideH", "insideV"})
    borders += border(side, 4, rule);
  return fmt::format(
      R"(<w:style w:type="table" w:styleId="TableGrid"><w:name w:val="Table Grid"/><w:tblPr><w:tblBorders>{}</w:tblBorders>)"
      R"(<w:tblCellMar><w:top w:w="30" w:type="dxa"/><w:left w:w="100" w:type="dxa"/><w:right w:w="100" w:type="dxa"/></w:tblCellMar></w:tblPr></w:style>)",
      borders);
}

enum class Numbered { list_item, heading };

std::string level(unsigned index, std::string_view format, std::string_view text, Numbered what) {
  const bool is_heading = what == Numbered::heading;
  return fmt::format(
      R"(<w:lvl w:ilvl="{}"><w:start w:val="1"/><w:numFmt w:val="{}"/>{}<w:lvlText w:val="{}"/><w:lvlJc w:val="left"/>)"
      R"(<w:pPr><w:ind w:left="{}" w:hanging="{}"/></w:pPr></w:lvl>)",
      index, format, is_heading ? R"(<w:suff w:val="space"/>)" : "", text,
      is_heading ? 0 : step * (index + 1), is_heading ? 0 : step);
}

std::string abstract_numbering(unsigned id) {
  std::string levels;
  std::string path;
  for (unsigned index = 0; index <= deepest_level; ++index) {
    path += fmt::format("{}%{}", index == 0 ? "" : ".", index + 1);
    if (id == bullets)
      levels += level(index, "bullet", index % 2 == 0 ? "•" : "–", Numbered::list_item);
    if (id == first_list)
      levels += level(index, "decimal", fmt::format("%{}.", index + 1), Numbered::list_item);
    if (id < bullets)
      levels += level(index, id == appendices && index == 0 ? "upperLetter" : "decimal", path,
                      Numbered::heading);
  }
  return fmt::format(
      R"(<w:abstractNum w:abstractNumId="{}"><w:multiLevelType w:val="multilevel"/>{}</w:abstractNum>)",
      id, levels);
}

}  // namespace

std::string style_defaults(std::string_view language) {
  return fmt::format(
      R"(<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts w:ascii="Calibri" w:hAnsi="Calibri"/>{}<w:lang w:val="{}"/></w:rPr></w:rPrDefault></w:docDefaults>)",
      size(21), language);
}

std::vector<NamedStyle> styles() {
  std::vector<NamedStyle> all{
      {"Normal", "Normal",
       R"(<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>)"}};
  for (unsigned index = 0; index <= deepest_level; ++index) all.push_back(heading_style(index));
  for (const Style& style : paragraph_styles()) all.push_back(paragraph_style(style, style.id));
  for (const Style& style : character_styles()) {
    all.push_back(
        {std::string(style.id), std::string(style.name),
         fmt::format(
             R"(<w:style w:type="character" w:styleId="{}"><w:name w:val="{}"/><w:rPr>{}</w:rPr></w:style>)",
             style.id, style.name, style.run)});
  }
  all.push_back({"TableGrid", "Table Grid", table_style()});
  return all;
}

std::string numbering(const std::vector<unsigned>& list_levels) {
  std::string xml;
  for (unsigned id = chapters; id <= first_list; ++id) xml += abstract_numbering(id);
  for (unsigned id = chapters; id < first_list; ++id)
    xml += fmt::format(R"(<w:num w:numId="{0}"><w:abstractNumId w:val="{0}"/></w:num>)", id);
  for (unsigned id = first_list; const unsigned index : list_levels) {
    xml += fmt::format(
        R"(<w:num w:numId="{}"><w:abstractNumId w:val="{}"/><w:lvlOverride w:ilvl="{}">)"
        R"(<w:startOverride w:val="1"/></w:lvlOverride></w:num>)",
        id++, static_cast<unsigned>(first_list), index);
  }
  return xml;
}

}  // namespace oddsmith::manual_writers::word
