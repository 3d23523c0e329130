#include "core/resolve/file_kind.hpp"

#include <fmt/core.h>

#include "core/base/string_table.hpp"
#include "core/base/text.hpp"
#include "core/compact_syntax/parser.hpp"
#include "core/resolve/deny_all_loader.hpp"
#include "core/resolve/release_urls.hpp"
#include "core/xml/namespaces.hpp"
#include "core/xml/parser.hpp"
#include "core/xml/prolog.hpp"

namespace oddsmith::resolve {
namespace {

using xml::FileKind;

constexpr StringTable<FileKind, 7> extensions{{{".odd", FileKind::source},
                                               {".rng", FileKind::grammar},
                                               {".rnc", FileKind::grammar},
                                               {".sch", FileKind::schematron},
                                               {".dtd", FileKind::dtd},
                                               {".ent", FileKind::dtd},
                                               {".mod", FileKind::dtd}}};

constexpr StringTable<FileKind, 5> descriptions{{{"an ODD or a source of specs", FileKind::source},
                                                 {"RELAX NG", FileKind::grammar},
                                                 {"Schematron", FileKind::schematron},
                                                 {"a schema", FileKind::schema},
                                                 {"a DTD", FileKind::dtd}}};

FileKind kind_by_namespace(std::string_view uri) {
  if (uri == ns::tei) return FileKind::source;
  if (uri == ns::rng) return FileKind::grammar;
  if (uri == ns::schematron || uri == ns::old_schematron) return FileKind::schematron;
  return FileKind::any;
}

FileKind kind_by_start(std::string_view bytes) {
  constexpr std::size_t start = 1U << 13U;
  const xml::Prolog prolog = xml::read_prolog(bytes.substr(0, start));
  if (prolog.has_dtd_declarations) return FileKind::dtd;
  return prolog.root ? kind_by_namespace(prolog.root->ns) : FileKind::any;
}

bool serves_as(FileKind found, FileKind wanted) {
  return wanted == found || wanted == FileKind::any ||
         (wanted == FileKind::schema && found != FileKind::any);
}

/// An include may bring them.
bool may_have_specs(const xml::Node& document) {
  bool found = false;
  xml::walk(document, [&](const xml::Node& node) {
    found = found || node.is(ns::xinclude, "include") ||
            (node.is_in(ns::tei) && (node.local().ends_with("Spec") || node.local() == "specGrp"));
    return !found;
  });
  return found;
}

DiagnosticError wrong_kind(SourceLocation at, FileKind wanted) {
  return {at, Code::bad_source, fmt::format("this is not {}", name_for(descriptions, wanted))};
}

void require_dtd(const SourceText& text) {
  const xml::Prolog prolog = xml::read_prolog(text.bytes);
  if (prolog.root || prolog.doctype || (!prolog.has_dtd_declarations && prolog.comments.empty()))
    throw wrong_kind({&text, 0}, FileKind::dtd);
  const std::string_view whole = trim(prolog.text.bytes);
  const std::size_t last_start = whole.rfind('<');
  if (last_start != std::string_view::npos && !contains(whole.substr(last_start), '>'))
    throw DiagnosticError(Code::not_well_formed, "the file ends too early");
}

}  // namespace

FileKind kind_by_name(const std::string& url) {
  const std::string extension = ascii_lower(url.substr(std::min(url.rfind('.'), url.size())));
  return lookup(extensions, extension)
      .value_or(short_name(url) == url ? FileKind::any : FileKind::source);
}

bool is_of_kind(const SourceText& text, FileKind kind) try {
  require_kind(text, kind);
  return true;
} catch (const DiagnosticError&) {
  return false;
}

bool is_plainly_not(const SourceText& text, FileKind kind) {
  return !serves_as(kind_by_start(text.bytes), kind) && !is_of_kind(text, kind);
}

void require_kind(const SourceText& text, FileKind kind) {
  if (kind == FileKind::dtd) {
    require_dtd(text);
    return;
  }
  if (const auto root = xml::read_prolog(text.bytes).root;
      root && ascii_lower(root->local()) == "html")
    throw DiagnosticError({&text, 0}, Code::bad_source,
                          "this is a web page, not a schema or a source");

  xml::Arena arena;
  if ((xml::may_be_grammar(kind) || kind == FileKind::any) && compact_syntax::is_compact(text)) {
    compact_syntax::parse(text, arena);
    return;
  }
  DenyAllLoader loader;
  const xml::Node& document = xml::parse(text, arena, loader);
  const xml::Node& root = *document.elements().begin();
  FileKind found = kind_by_namespace(root.name->ns);
  if (found == FileKind::source || found == FileKind::any)
    found = may_have_specs(document) ? FileKind::source : FileKind::any;
  if (!serves_as(found, kind)) throw wrong_kind(root.location(), kind);
}

}  // namespace oddsmith::resolve
