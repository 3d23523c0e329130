#include "legacy/migrate/rewriter.hpp"

#include <fmt/core.h>

#include "schema/dtd/escape.hpp"

namespace oddsmith::migrate {
namespace {

/// SGML allows several comments in one declaration, or none.
std::string rewrite_comment(std::string_view text) {
  std::string result;
  for (const dtd::Token& token : dtd::tokenize(text.substr(2, text.size() - 3))) {
    result += token.kind == dtd::Token::Kind::comment ? dtd::as_comment(token.inner()) : token.text;
  }
  return std::string(trim(result));
}

/// XML has one keyword there, and only these two.
std::string rewrite_section_start(std::string_view text) {
  dtd::Tokens tokens = dtd::tokenize(text.substr(3, text.size() - 4));
  std::erase_if(tokens, [](const dtd::Token& each) {
    return each.kind == dtd::Token::Kind::comment || iequals(each.text, "TEMP");
  });
  for (dtd::Token& token : tokens) {
    if (token.kind == dtd::Token::Kind::reference) token.text = '%' + token.inner() + ';';
    if (token.kind == dtd::Token::Kind::word)
      token.text = iequals(token.text, "INCLUDE") ? "INCLUDE" : "IGNORE";
  }
  return "<![" + (skip_blank(tokens, 0) == tokens.size() ? "INCLUDE" : text_of(tokens)) + '[';
}

std::string rewrite_item(const dtd::MarkupDeclaration& item, SourceLocation at, Target target,
                         RewriteContext& context) {
  const std::string_view text = item.text;
  const auto noted = [&](std::string result, std::string_view what) {
    if (result != text) context.notes.add(Code::edit, at, std::string(what));
    return result;
  };
  switch (item.kind) {
    case dtd::MarkupDeclaration::Kind::comment:
      return noted(rewrite_comment(text), "a comment is put into the form of XML");
    case dtd::MarkupDeclaration::Kind::section_start:
      return noted(rewrite_section_start(text), "a marked section is put into the form of XML");
    case dtd::MarkupDeclaration::Kind::reference:
      return noted(text.ends_with(';') ? std::string(text) : std::string(text) + ';',
                   "a semicolon is added");
    case dtd::MarkupDeclaration::Kind::instruction:
      return noted(text.ends_with("?>") ? std::string(text) : dtd::as_comment(text),
                   "a processing instruction becomes a comment");
    case dtd::MarkupDeclaration::Kind::declaration: break;
    default: return replace_all(text, "\x1A", "");
  }
  auto [result, is_for_xml_alone] = rewrite_declaration(text, at, target, context);
  if (target == Target::xml || !is_for_xml_alone) return result;
  const std::string for_sgml = fmt::format("<![%TEI.SGML;[\n{}\n]]>", text);
  return result.empty() ? for_sgml : fmt::format("<![%TEI.XML;[\n{}\n]]>\n{}", result, for_sgml);
}

}  // namespace

std::string rewrite(const SourceText& file, std::string_view part, Target target,
                    RewriteContext& context) {
  std::string result;
  bool has_left_gap = false;
  for (const dtd::MarkupDeclaration& item : dtd::items_in(part)) {
    const SourceLocation at{&file,
                            static_cast<std::uint32_t>(item.text.data() - file.bytes.data())};
    std::string text = rewrite_item(item, at, target, context);
    // A declaration that is gone takes its line with it.
    const auto line_end = text.find('\n');
    if (has_left_gap && item.kind == dtd::MarkupDeclaration::Kind::space &&
        line_end != std::string::npos) {
      result.erase(result.find_last_not_of(" \t") + 1);
      if (result.empty() || result.ends_with('\n')) text.erase(0, line_end + 1);
    }
    has_left_gap = text.empty() && item.kind != dtd::MarkupDeclaration::Kind::space;
    result += text;
  }
  return result;
}

}  // namespace oddsmith::migrate
