#include "output/manual_writers/style_sheet.hpp"

#include <fmt/core.h>

#include "core/base/path.hpp"
#include "core/base/string_table.hpp"
#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/xml/encoding.hpp"
#include "output/manual/image_format.hpp"
#include "output/manual_writers/data_url.hpp"

namespace oddsmith::manual_writers {
namespace {

constexpr std::string_view mark_of_style_sheet =
    "/* A copy of the project's style sheet, made by Oddsmith. The next build overwrites it. */\n";

/// A file is known by its content, so that no other kind is ever published with the sheet.
std::string_view media_type_of(std::string_view bytes) {
  constexpr StringTable<std::string_view, 5> fonts{{{"wOF2", "font/woff2"},
                                                    {"wOFF", "font/woff"},
                                                    {"OTTO", "font/otf"},
                                                    {"true", "font/ttf"},
                                                    {{"\0\1\0\0", 4}, "font/ttf"}}};
  if (const auto type = lookup(fonts, bytes.substr(0, 4))) return *type;
  if (bytes.starts_with("RIFF") &&
      bytes.substr(std::min<std::size_t>(8, bytes.size())).starts_with("WEBP"))
    return "image/webp";
  const auto image = manual::recognise_image(bytes);
  return image ? image->media_type : "";
}

/// It knows as much of CSS Syntax Level 3 as it takes to find the addresses.
class StyleSheetInliner {
 public:
  StyleSheetInliner(const std::string& uri, xml::ResourceLoader& loader, unsigned& imports)
      : loader_(loader), text_(loader.load({uri})), imports_(imports) {
    xml::decode_undeclared(text_);
    xml::require_utf8(text_);
    rest_ = text_.bytes;
  }

  std::string sheet() && {
    while (!rest_.empty()) next();
    return std::move(out_);
  }

 private:
  enum class Rule { other, import, font_face, name_space };

  bool is_at(std::string_view word) const { return iequals(rest_.substr(0, word.size()), word); }

  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::string_view take_string() {
    std::size_t end = 1;
    while (end < rest_.size() && rest_[end] != rest_.front() && rest_[end] != '\n')
      end += rest_[end] == '\\' ? 2 : 1;
    return take(end + 1);
  }

  bool is_at_string() const { return rest_.starts_with('"') || rest_.starts_with('\''); }

  void next() {
    const SourceLocation at{&text_, static_cast<std::uint32_t>(text_.bytes.size() - rest_.size())};
    if (is_at("/*")) {
      out_ += take(std::min(rest_.find("*/", 2), rest_.size()) + 2);
    } else if (is_at("url(") && rule_ != Rule::name_space) {
      replace(take_url(), at);
    } else if (is_at_string() && rule_ == Rule::import) {
      replace(unquoted(take_string()), at);
    } else if (is_at_string()) {
      out_ += take_string();
    } else {
      note_rule();
      out_ += take(rest_.front() == '\\' ? 2 : 1);
    }
  }

  void note_rule() {
    if (is_at("@import")) rule_ = Rule::import;
    if (is_at("@font-face")) rule_ = Rule::font_face;
    if (is_at("@namespace")) rule_ = Rule::name_space;
    if (rest_.front() == (rule_ == Rule::font_face ? '}' : ';')) rule_ = Rule::other;
  }

  static std::string_view unquoted(std::string_view string) {
    return string.substr(1, std::max<std::size_t>(string.size(), 2) - 2);
  }

  std::string_view take_url() {
    take(rest_.find_first_not_of(" \t\r\n", rest_.find('(') + 1));
    const std::string_view quoted = is_at_string() ? unquoted(take_string()) : "";
    const std::string_view bare = trim(take(rest_.find(')')));
    take(1);
    return quoted.empty() ? bare : quoted;
  }

  void replace(std::string_view reference, SourceLocation at) try {
    out_ += fmt::format("url(\"{}\")", replace_all(url_for(reference), "\"", "%22"));
  } catch (const DiagnosticError& error) {
    if (!error.diagnostic().place.file.empty()) throw;
    throw DiagnosticError(at, error.code(), error.diagnostic().message, error.diagnostic().hint);
  }

  std::string url_for(std::string_view reference) {
    if (reference.empty() || reference.starts_with('#') || iequals(scheme_of(reference), "data"))
      return std::string(reference);
    if (is_remote(reference) || reference.starts_with("//")) {
      if (rule_ == Rule::other) return std::string(reference);
      throw DiagnosticError(Code::refused,
                            "a manual loads no fonts and no style sheets from the web",
                            "save the file beside this one, and give its path here");
    }
    const std::string uri =
        xml::resolve_reference(text_.uri, reference.substr(0, reference.find_first_of("?#")));
    if (rule_ == Rule::import) return data_url("text/css;charset=utf-8", imported(uri));
    const std::string bytes = loader_.load({uri}).bytes;
    if (media_type_of(bytes).empty())
      throw DiagnosticError(
          Code::refused,
          fmt::format("'{}' is neither a font nor an image that a manual can hold", reference),
          "use WOFF2, WOFF, OpenType, TrueType, PNG, JPEG, GIF, WebP or SVG");
    return data_url(media_type_of(bytes), bytes);
  }

  std::string imported(const std::string& uri) {
    constexpr unsigned most_imports = 16;
    if (!iequals(Path(uri).extension(), ".css"))
      throw DiagnosticError(Code::refused, fmt::format("'{}' is not a style sheet", uri),
                            "end its name in .css");
    if (++imports_ > most_imports)
      throw DiagnosticError(Code::limit,
                            fmt::format("the style sheet has more than {} imports", most_imports),
                            "does a sheet import itself?");
    return StyleSheetInliner(uri, loader_, imports_).sheet();
  }

  xml::ResourceLoader& loader_;
  SourceText text_;
  unsigned& imports_;
  std::string_view rest_;
  Rule rule_ = Rule::other;
  std::string out_;
};

}  // namespace

std::string load_style_sheet(const std::string& path, xml::ResourceLoader& loader) {
  unsigned imports = 0;
  const std::string sheet = StyleSheetInliner(resolve_uri("", path), loader, imports).sheet();
  // In a page, "</style>" would end the sheet. CSS reads the escaped slash as a slash.
  return std::string(mark_of_style_sheet) +
         replace_all(replace_all(sheet, "\r\n", "\n"), "</", "<\\/");
}

bool is_project_style_sheet(std::string_view bytes) {
  return bytes.starts_with(mark_of_style_sheet);
}

}  // namespace oddsmith::manual_writers
