#include "output/manual_writers/markdown_inlines.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/base/text.hpp"

namespace oddsmith::manual_writers {

using manual::Kind;
using manual::ManualNode;

namespace {

std::string_view html_tag_of(Kind kind) {
  switch (kind) {
    case Kind::underline: return "ins";
    case Kind::strike: return "del";
    case Kind::superscript: return "sup";
    case Kind::subscript: return "sub";
    default: return "";
  }
}

void append_code_span(std::string& out, std::string_view code) {
  const bool is_plain = !code.empty() && trim(code) == code && !out.ends_with('`') &&
                        code.find_first_of("`|\\[]\n") == std::string_view::npos;
  if (is_plain) {
    out.append("`").append(code) += '`';
    return;
  }
  escape_markdown(out.append("<code>"), code);
  out += "</code>";
}

/// Parentheses would end the destination of a link, and an ampersand could start a reference.
std::string as_destination(std::string_view url) {
  return replace_all(replace_all(replace_all(url, "(", "%28"), ")", "%29"), "&", "&amp;");
}

void append_image(std::string& out, const ManualNode& node) {
  const manual::Image& image = *node.picture->image;
  escape_markdown(out.append("!["), node.text);
  out += image.is_remote() ? fmt::format("]({})", as_destination(image.url))
                           : fmt::format("](images/{})", image.file_name);
}

/// At the start of a line, more characters have a meaning.
void escape_start(std::string& line) {
  const std::size_t digits = line.find_first_not_of("0123456789");
  if (digits == std::string::npos) return;
  const bool is_numbered = digits > 0 && (line[digits] == '.' || line[digits] == ')');
  if (is_numbered || line.front() == '-' || line.front() == '+') line.insert(digits, "\\");
  if (line.front() == '=') line.replace(0, 1, "&#61;");
}

}  // namespace

void escape_markdown(std::string& out, std::string_view text) {
  for (const char c : text) {
    switch (c) {
      case '\\':
      case '`':
      case '*':
      case '_':
      case '[':
      case ']':
      case '{':
      case '#': out.append(1, '\\') += c; break;
      case '&': out += "&amp;"; break;
      case '<': out += "&lt;"; break;
      case '>': out += "&gt;"; break;
      // MkDocs would print a backslash before these.
      case '|': out += "&#124;"; break;
      case '~': out += "&#126;"; break;
      case '$': out += "&#36;"; break;
      default: out += is_space(c) ? ' ' : c; break;
    }
  }
}

std::string MarkdownInlines::line(std::span<const ManualNode> nodes) {
  std::string text;
  for (const ManualNode& node : nodes) append(text, node);
  text = std::string(trim(text));
  escape_start(text);
  return text;
}

std::string MarkdownInlines::url_of(const manual::Anchor& anchor) const {
  if (anchor.page == &anchor) return fmt::format("{}.md", anchor.id);
  if (anchor.page == &page_) return fmt::format("#{}", anchor.id);
  return fmt::format("{}.md#{}", anchor.page->id, anchor.id);
}

std::string MarkdownInlines::link_to(const manual::Anchor& anchor, std::string_view text) const {
  std::string link = "[";
  escape_markdown(link, text);
  return link.append("](").append(url_of(anchor)) += ')';
}

std::string MarkdownInlines::anchor(const manual::Anchor* anchor) {
  return anchor == nullptr ? "" : fmt::format(R"(<a id="{}"></a>)", anchor->id);
}

void MarkdownInlines::append(std::string& out, const ManualNode& node) {
  const bool is_web = node.kind == Kind::web_link;
  if (is_in_link_ || !(is_web || node.is_link())) return append_content(out, node);
  if (out.ends_with('!')) out.insert(out.size() - 1, "\\");
  out += '[';
  is_in_link_ = true;
  append_content(out, node);
  is_in_link_ = false;
  out.append("](").append(is_web ? as_destination(node.text) : url_of(*node.target)) += ')';
}

void MarkdownInlines::append_content(std::string& out, const ManualNode& node) {
  switch (node.kind) {
    case Kind::text: escape_markdown(out, node.text); break;
    case Kind::element:
    case Kind::attribute:
    case Kind::value:
    case Kind::name: {
      const auto [before, after] = manual::delimiters(node.kind);
      append_code_span(out, std::string(before).append(node.text).append(after));
      break;
    }
    case Kind::badge:
      escape_markdown(out.append("("), node.text);
      out += ')';
      break;
    case Kind::emphasis:
    case Kind::strong: append_emphasis(out, node); break;
    case Kind::image: append_image(out, node); break;
    case Kind::line_break: out += "<br>"; break;
    case Kind::bookmark: out += anchor(node.anchor); break;
    case Kind::footnote:
      notes_.push_back(&node);
      out += fmt::format(R"(<sup><a href="#note:{0}">{0}</a></sup>)", notes_.size());
      break;
    default: append_children(out, node); break;
  }
}

void MarkdownInlines::append_children(std::string& out, const ManualNode& node) {
  const bool is_all_text = std::all_of(node.children.begin(), node.children.end(),
                                       [](auto& each) { return each.kind == Kind::text; });
  if (node.kind == Kind::code && is_all_text)
    return append_code_span(out, manual::plain_text(node));
  const std::string_view tag = html_tag_of(node.kind);
  if (!tag.empty()) out += fmt::format("<{}>", tag);
  for (const ManualNode& child : node.children) {
    if (node.kind == Kind::names && &child != node.children.data()) out += ", ";
    append(out, child);
  }
  if (!tag.empty()) out += fmt::format("</{}>", tag);
}

/// Whether asterisks count depends on what stands beside them, unless that is a letter.
void MarkdownInlines::append_emphasis(std::string& out, const ManualNode& node) {
  const bool is_nested = std::exchange(is_in_emphasis_, true);
  std::string inner;
  append_children(inner, node);
  is_in_emphasis_ = is_nested;
  if (inner.empty()) return;
  const auto is_alphanumeric = [](char c) { return is_letter(c) || is_digit(c); };
  const bool is_strong = node.kind == Kind::strong;
  if (!is_nested && !out.ends_with('*') && is_alphanumeric(inner.front()) &&
      is_alphanumeric(inner.back())) {
    out += fmt::format("{0}{1}{0}", is_strong ? "**" : "*", inner);
  } else {
    out += fmt::format("<{0}>{1}</{0}>", is_strong ? "strong" : "em", inner);
  }
}

}  // namespace oddsmith::manual_writers
