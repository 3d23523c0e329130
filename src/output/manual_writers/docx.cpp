#include "output/manual_writers/docx.hpp"

#include <fmt/core.h>

#include "core/xml/escape.hpp"
#include "output/manual_writers/docx_reference.hpp"
#include "output/manual_writers/docx_writer.hpp"
#include "output/manual_writers/zip.hpp"

namespace oddsmith::manual_writers {
namespace {

using word::PackagePart;

constexpr std::string_view declaration =
    "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";
constexpr std::string_view open_xml = "http://schemas.openxmlformats.org";

/// The content may be tens of megabytes, and so is wrapped where it lies.
std::string word_file(std::string_view root, std::string content) {
  content.insert(
      0,
      fmt::format(
          R"({0}<w:{1} xmlns:w="{2}/wordprocessingml/2006/main" xmlns:r="{2}/officeDocument/2006/relationships" )"
          R"(xmlns:wp="{2}/drawingml/2006/wordprocessingDrawing" xmlns:a="{2}/drawingml/2006/main" )"
          R"(xmlns:pic="{2}/drawingml/2006/picture">)",
          declaration, root, open_xml));
  content += fmt::format("</w:{}>", root);
  return content;
}

std::string relationships(const PackagePart& part) {
  std::string xml = fmt::format(R"({}<Relationships xmlns="{}/package/2006/relationships">)",
                                declaration, open_xml);
  for (const auto& [relation, number] : part.relations) {
    const auto& [type, target] = relation;
    const bool is_of_package = type.starts_with("metadata/");
    xml += fmt::format(R"(<Relationship Id="rId{}" Type="{}/{}/2006/relationships/{}" Target=")",
                       number, open_xml, is_of_package ? "package" : "officeDocument", type);
    xml::escape_value(xml, target);
    xml += type == "hyperlink" ? R"(" TargetMode="External"/>)" : "\"/>";
  }
  return xml + "</Relationships>";
}

constexpr std::string_view lesser_parts = "styles numbering footnotes settings footer";

std::string content_types(bool has_theme) {
  std::string xml = fmt::format(
      R"({}<Types xmlns="{}/package/2006/content-types">)"
      R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
      R"(<Default Extension="xml" ContentType="application/xml"/><Default Extension="png" ContentType="image/png"/>)"
      R"(<Default Extension="jpg" ContentType="image/jpeg"/><Default Extension="gif" ContentType="image/gif"/>)"
      R"(<Default Extension="svg" ContentType="image/svg+xml"/>)"
      R"(<Override PartName="/docProps/core.xml" ContentType="application/vnd.openxmlformats-package.core-properties+xml"/>)",
      declaration, open_xml);
  const auto add = [&](std::string_view part, std::string_view type) {
    xml += fmt::format(
        R"(<Override PartName="/word/{}.xml" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.{}+xml"/>)",
        part, type);
  };
  add("document", "document.main");
  for (const auto part : split_whitespace(lesser_parts)) add(part, part);
  if (has_theme)
    xml +=
        R"(<Override PartName="/word/theme/theme1.xml" ContentType="application/vnd.openxmlformats-officedocument.theme+xml"/>)";
  return xml + "</Types>";
}

std::string core_properties(const manual::Manual& manual) {
  std::string title;
  xml::escape_text(title, manual.title);
  return fmt::format(
      R"({}<coreProperties xmlns="{}/package/2006/metadata/core-properties" xmlns:dc="http://purl.org/dc/elements/1.1/">)"
      "<dc:title>{}</dc:title><dc:language>{}</dc:language></coreProperties>",
      declaration, open_xml, title, manual.language(&manual::Phrases::tag));
}

/// The page is A4, and every page but the first has its number at the foot.
std::string page_layout(PackagePart& document) {
  return fmt::format(
      R"(<w:sectPr><w:footerReference w:type="default" r:id="{0}"/><w:pgSz w:w="11906" w:h="16838"/>)"
      R"(<w:pgMar w:top="1300" w:right="{1}" w:bottom="1400" w:left="{1}" w:header="700" w:footer="700" w:gutter="0"/>)"
      "<w:titlePg/></w:sectPr>",
      document.add_relationship("footer", "footer.xml"), (11906 - word::text_width) / 2);
}

std::string footer(std::string_view words) {
  std::string xml = R"(<w:p><w:pPr><w:pStyle w:val="Footer"/></w:pPr>)";
  if (!words.empty()) {
    xml::escape_text(xml.append("<w:r><w:t>"), words);
    xml += "</w:t><w:br/></w:r>";
  }
  return xml + R"(<w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple></w:p>)";
}

constexpr std::string_view note_separators =
    R"(<w:footnote w:type="separator" w:id="-1"><w:p><w:r><w:separator/></w:r></w:p></w:footnote>)"
    R"(<w:footnote w:type="continuationSeparator" w:id="0"><w:p><w:r><w:continuationSeparator/></w:r></w:p></w:footnote>)";

constexpr std::string_view settings =
    R"(<w:footnotePr><w:footnote w:id="-1"/><w:footnote w:id="0"/></w:footnotePr><w:compat>)"
    R"(<w:compatSetting w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>)";

}  // namespace

std::string docx(const manual::Manual& manual, const SourceText* reference,
                 Diagnostics& diagnostics) {
  const word::Looks looks = reference != nullptr
                                ? word::looks_from(*reference)
                                : word::default_looks(manual.language(&manual::Phrases::tag));
  word::DocxBodyWriter text(manual, diagnostics);
  if (!looks.theme.empty()) text.document.add_relationship("theme", "theme/theme1.xml");
  for (const auto part : split_whitespace(lesser_parts))
    text.document.add_relationship(part, fmt::format("{}.xml", part));
  text.document.xml.insert(0, "<w:body>").append(page_layout(text.document)).append("</w:body>");
  PackagePart package;
  package.add_relationship("officeDocument", "word/document.xml");
  package.add_relationship("metadata/core-properties", "docProps/core.xml");
  std::vector<OutputFile> files{
      {"[Content_Types].xml", content_types(!looks.theme.empty())},
      {"_rels/.rels", relationships(package)},
      {"docProps/core.xml", core_properties(manual)},
      {"word/_rels/document.xml.rels", relationships(text.document)},
      {"word/_rels/footnotes.xml.rels", relationships(text.footnotes)},
      {"word/footnotes.xml",
       word_file("footnotes", std::string(note_separators) + text.footnotes.xml)},
      {"word/styles.xml", word_file("styles", looks.styles)},
      {"word/numbering.xml", word_file("numbering", word::numbering(text.list_levels))},
      {"word/settings.xml", word_file("settings", std::string(settings))},
      {"word/footer.xml", word_file("ftr", footer(manual.footer))}};
  files.push_back({"word/document.xml", word_file("document", std::move(text.document.xml))});
  if (!looks.theme.empty()) files.push_back({"word/theme/theme1.xml", looks.theme});
  for (const manual::Image* image : manual.images)
    files.push_back({fmt::format("word/media/{}", image->file_name), std::string(image->bytes)});
  return zip_archive(files);
}

bool is_docx_manual(std::string_view bytes) {
  // Word and other programs write the parts in another order, and add some of their own.
  auto names = entry_names(bytes);
  std::erase_if(names, [](const std::string& each) {
    return each.starts_with("word/media/") || each.starts_with("word/theme/");
  });
  return join(names, " ") ==
         "[Content_Types].xml _rels/.rels docProps/core.xml word/_rels/document.xml.rels "
         "word/_rels/footnotes.xml.rels word/footnotes.xml word/styles.xml word/numbering.xml "
         "word/settings.xml word/footer.xml word/document.xml";
}

}  // namespace oddsmith::manual_writers
