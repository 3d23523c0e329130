#include "app/cli/marks.hpp"

#include "core/resolve/deny_all_loader.hpp"
#include "core/xml/parser.hpp"
#include "core/xml/prolog.hpp"
#include "legacy/classic/tangle.hpp"
#include "legacy/classic/to_p5.hpp"
#include "output/manual_writers/docx.hpp"
#include "output/manual_writers/html.hpp"
#include "output/manual_writers/latex_escape.hpp"
#include "output/manual_writers/markdown.hpp"
#include "output/manual_writers/search_index.hpp"
#include "output/manual_writers/style_sheet.hpp"
#include "output/manual_writers/tei.hpp"
#include "output/schema_writers/header_comment.hpp"
#include "output/schema_writers/odd.hpp"
#include "schema/dtd/print.hpp"

namespace oddsmith::cli {
namespace {

/// The comment stands among the first children of the schema.
bool has_mark_of_extraction(std::string_view bytes) {
  try {
    xml::Arena arena;
    resolve::DenyAllLoader loader;
    const xml::Node& document = xml::parse({.bytes = std::string(bytes)}, arena, loader);
    for (const xml::Node& child : (*document.elements().begin()).children()) {
      if (child.kind == xml::Node::Kind::comment)
        return trim(child.text).starts_with("This file generated ") &&
               trim(child.text).ends_with(" by 'extract-isosch.xsl'.");
    }
  } catch (const DiagnosticError&) {
    // What they write is well-formed.
  }
  return false;
}

}  // namespace

bool is_own_output(const std::string& file_name, std::string_view bytes) {
  return manual_writers::is_site_page(file_name, bytes) ||
         manual_writers::is_markdown_page(file_name, bytes) ||
         manual_writers::is_project_style_sheet(bytes) || manual_writers::is_html_manual(bytes) ||
         manual_writers::is_search_index(bytes) || manual_writers::is_latex_manual(bytes) ||
         manual_writers::is_docx_manual(bytes) || manual_writers::is_tei_manual(bytes) ||
         schema_writers::has_generated_header(bytes) || schema_writers::is_compiled_odd(bytes) ||
         classic::is_tangled(bytes) || classic::is_converted_odd(bytes) ||
         dtd::is_flat_dtd(bytes) || bytes.ends_with(schema_writers::closing_mark);
}

bool is_stylesheets_output(std::string_view bytes) {
  const std::string comment = xml::opening_comment(bytes);
  return comment.starts_with("DTD generated from ODD source") || has_mark_of_extraction(bytes);
}

}  // namespace oddsmith::cli
