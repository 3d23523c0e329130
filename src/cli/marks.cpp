#include "cli/marks.hpp"

#include "classic/tangle.hpp"
#include "classic/to_p5.hpp"
#include "dtd/flat.hpp"
#include "render/docx.hpp"
#include "render/html.hpp"
#include "render/latex_escape.hpp"
#include "render/search_index.hpp"
#include "render/tei.hpp"
#include "sources/deny_all_loader.hpp"
#include "write/header_comment.hpp"
#include "write/odd.hpp"
#include "xml/parser.hpp"
#include "xml/prolog.hpp"

namespace oddsmith::cli {
namespace {

/// The comment stands among the first children of the schema.
bool has_mark_of_extraction(std::string_view bytes) {
  try {
    xml::Arena arena;
    sources::DenyAllLoader loader;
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
  return render::is_site_page(file_name, bytes) || render::is_html_manual(bytes) ||
         render::is_search_index(bytes) || render::is_latex_manual(bytes) ||
         render::is_docx_manual(bytes) || render::is_tei_manual(bytes) ||
         write::has_generated_header(bytes) || write::is_compiled_odd(bytes) ||
         classic::is_tangled(bytes) || classic::is_converted_odd(bytes) ||
         dtd::is_flat_dtd(bytes) || bytes.ends_with(write::closing_mark);
}

bool is_stylesheets_output(std::string_view bytes) {
  const std::string comment = xml::opening_comment(bytes);
  return comment.starts_with("DTD generated from ODD source") || has_mark_of_extraction(bytes);
}

}  // namespace oddsmith::cli
