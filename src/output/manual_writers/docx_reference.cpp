#include "output/manual_writers/docx_reference.hpp"

#include <fmt/core.h>

#include <map>

#include "core/base/text.hpp"
#include "core/resolve/deny_all_loader.hpp"
#include "core/xml/escape.hpp"
#include "core/xml/parser.hpp"
#include "output/manual_writers/zip.hpp"

namespace oddsmith::manual_writers::word {
namespace {

constexpr std::string_view wordprocessing =
    "http://schemas.openxmlformats.org/wordprocessingml/2006/main";

std::string_view word_attribute(const xml::Node* element, std::string_view local) {
  if (element == nullptr) return {};
  for (const auto& [name, value] : element->attributes) {
    if (name->ns == wordprocessing && name->local == local) return value;
  }
  return {};
}

std::string name_of_style(const xml::Node& style) {
  return ascii_lower(word_attribute(style.child(wordprocessing, "name"), "val"));
}

/// It gives each style the id that the manual uses for it. A German Word, say, has other ids.
class StyleCopier {
 public:
  explicit StyleCopier(const xml::Node& root) : root_(root) {
    for (const xml::Node& style : root.elements()) {
      if (!style.is(wordprocessing, "style")) continue;
      const std::string_view id = word_attribute(&style, "styleId");
      const auto own = std::find_if(missing_.begin(), missing_.end(), [&](auto& each) {
        return ascii_lower(each.name) == name_of_style(style);
      });
      if (own == missing_.end()) {
        ids_[id] = fmt::format("Reference{}", id);
      } else {
        ids_[id] = own->id;
        missing_.erase(own);
      }
    }
  }

  std::string styles() && {
    for (const xml::Node& child : root_.elements()) copy(child);
    for (const NamedStyle& style : missing_) out_ += style.xml;
    return std::move(out_);
  }

 private:
  /// Numbering is left out, since it refers to a part that is not taken. So are the extensions of
  /// later versions of Word.
  void copy(const xml::Node& element) {
    if (!element.is_in(wordprocessing) || element.local() == "numPr") return;
    const bool refers_to_style = is_one_of("basedOn next link", element.local());
    out_.append("<w:").append(element.local());
    for (const auto& [name, value] : element.attributes) {
      if (name->ns != wordprocessing) continue;
      const bool is_id = (refers_to_style || name->local == "styleId") && ids_.contains(value);
      xml::escape_value(out_.append(" w:").append(name->local).append("=\""),
                        is_id ? ids_.at(value) : value);
      out_ += '"';
    }
    out_ += '>';
    for (const xml::Node& child : element.elements()) copy(child);
    out_.append("</w:").append(element.local()) += '>';
  }

  const xml::Node& root_;
  std::vector<NamedStyle> missing_ = word::styles();
  std::map<std::string_view, std::string> ids_;
  std::string out_;
};

}  // namespace

Looks default_looks(std::string_view language) {
  Looks looks{style_defaults(language)};
  for (const NamedStyle& style : styles()) looks.styles += style.xml;
  return looks;
}

Looks looks_from(const SourceText& reference) {
  const auto refusal = [&] {
    return DiagnosticError(
        Code::unreadable_file, fmt::format("'{}' is not a Word file with styles", reference.uri),
        "save it as a Word document (.docx), with no password", Blame::environment);
  };
  std::optional<std::string> bytes = read_entry(reference.bytes, "word/styles.xml");
  if (!bytes) throw refusal();
  xml::Arena arena;
  resolve::DenyAllLoader loader;
  const std::string name = reference.uri + "/word/styles.xml";
  const xml::Node* root =
      xml::parse({name, name, std::move(*bytes)}, arena, loader).child(wordprocessing, "styles");
  if (root == nullptr) throw refusal();
  return {StyleCopier(*root).styles(),
          read_entry(reference.bytes, "word/theme/theme1.xml").value_or("")};
}

}  // namespace oddsmith::manual_writers::word
