#include "output/manual_writers/html_writer.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "core/base/text.hpp"
#include "core/xml/escape.hpp"
#include "output/manual_writers/data_url.hpp"
#include "output/manual_writers/railroad.hpp"

namespace oddsmith::manual_writers {

using manual::Direction;
using manual::Kind;
using manual::Phrases;

void HtmlWriter::chapter(const ManualNode& division) { print(division); }

void HtmlWriter::title_page() {
  out_.append(R"(<header class="title" id=")").append(manual_.home->id).append("\">\n");
  logo();
  const std::string_view direction = manual_.has_right_to_left_text ? R"( dir="auto")" : "";
  out_ += fmt::format("<h1{}>", direction);
  xml::escape_text(out_, manual_.title);
  out_ += "</h1>\n";
  if (!manual_.subtitle.empty()) {
    xml::escape_text(out_.append(fmt::format(R"(<p class="subtitle"{}>)", direction)),
                     manual_.subtitle);
    out_ += "</p>\n";
  }
  print_all(manual_.title_page);
  out_ += "</header>\n";
}

void HtmlWriter::opening() {
  print_all(manual_.opening);
  notes();
}

void HtmlWriter::logo() {
  if (manual_.logo != nullptr) image({.kind = Kind::image, .picture = manual_.logo}, "logo");
}

void HtmlWriter::write_href(std::string& out, const manual::Anchor& anchor) const {
  if (page_ != nullptr && (anchor.page != page_ || &anchor == page_))
    out.append(anchor.page->id).append(".html");
  if (page_ == nullptr || anchor.page != &anchor) out.append("#").append(anchor.id);
}

void HtmlWriter::print(const ManualNode& node) {
  switch (node.kind) {
    case Kind::section:
    case Kind::entry:
    case Kind::part: division(node); break;
    case Kind::bullet_list: enclose("ul", node); break;
    case Kind::numbered_list: enclose("ol", node); break;
    case Kind::plain_list: enclose("ul", node, "plain"); break;
    case Kind::item: compact("li", node); break;
    case Kind::glossary: enclose("dl", node); break;
    case Kind::fields: enclose("dl", node, "fields"); break;
    case Kind::definition: compact("dd", node); break;
    case Kind::table: table(node); break;
    case Kind::row: enclose("tr", node); break;
    case Kind::cell:
    case Kind::header_cell: cell(node); break;
    case Kind::figure: figure(node); break;
    case Kind::quotation: enclose("blockquote", node); break;
    case Kind::box: enclose("div", node, "box"); break;
    case Kind::warning: enclose("div", node, "warning"); break;
    case Kind::details: details(node); break;
    case Kind::fold: fold(node, "fold"); break;
    case Kind::heading:
    case Kind::paragraph: enclose("p", node); break;
    case Kind::term: enclose("dt", node); break;
    case Kind::caption: enclose("p", node, "caption"); break;
    case Kind::listing: listing(node); break;
    case Kind::diagram: diagram(node); break;
    case Kind::span: enclose("span", node); break;
    case Kind::emphasis: enclose("em", node); break;
    case Kind::strong: enclose("strong", node); break;
    case Kind::underline: enclose("u", node); break;
    case Kind::strike: enclose("s", node); break;
    case Kind::small_caps: enclose("span", node, "caps"); break;
    case Kind::superscript: enclose("sup", node); break;
    case Kind::subscript: enclose("sub", node); break;
    case Kind::code: enclose("code", node); break;
    case Kind::link:
    case Kind::web_link: link(node); break;
    case Kind::names: names(node); break;
    case Kind::footnote: footnote(node); break;
    case Kind::text: text(node.text); break;
    case Kind::element:
    case Kind::attribute:
    case Kind::name: name(node, ""); break;
    case Kind::value: name(node, "v"); break;
    case Kind::badge: token(node, "badge"); break;
    case Kind::tag_token: token(node, "t"); break;
    case Kind::attribute_token: token(node, "a"); break;
    case Kind::value_token: token(node, "v"); break;
    case Kind::comment_token: token(node, "c"); break;
    case Kind::image: image(node); break;
    case Kind::line_break: out_ += "<br>"; return;
    case Kind::bookmark: enclose("span", node); break;
  }
}

void HtmlWriter::print_all(std::span<const ManualNode> nodes) {
  for (const ManualNode& node : nodes) print(node);
}

void HtmlWriter::open(std::string_view tag, const ManualNode& node, std::string_view css_class) {
  out_.append("<").append(tag);
  if (!css_class.empty()) out_.append(" class=\"").append(css_class) += '"';
  if (node.anchor != nullptr) out_.append(" id=\"").append(node.anchor->id) += '"';
  if (!node.language.empty()) out_.append(" lang=\"").append(node.language) += '"';
  if (manual_.has_right_to_left_text) write_direction(node);
}

/// What stands inside a block that runs from right to left must say so where it runs the other way.
/// The reference keeps the layout of its headings, whatever the descriptions are in.
void HtmlWriter::write_direction(const ManualNode& node) {
  const bool is_layout =
      node.is_division() || node.kind == Kind::fields || node.kind == Kind::glossary;
  if (node.kind == Kind::listing || (node.language.empty() && (is_layout || !node.is_block())))
    return;
  const std::optional<Direction> direction = manual::direction_of(node.children);
  if (direction == Direction::right_to_left) out_ += R"( dir="rtl")";
  if (direction == Direction::left_to_right) out_ += R"( dir="ltr")";
}

/// In a listing, right-to-left text would draw the brackets around it into its own order.
void HtmlWriter::text(std::string_view words) {
  const bool is_isolated =
      is_in_listing_ && manual_.has_right_to_left_text && manual::has_right_to_left_letters(words);
  if (is_isolated) out_ += "<bdi>";
  xml::escape_text(out_, words);
  if (is_isolated) out_ += "</bdi>";
}

void HtmlWriter::alias(const ManualNode& node) {
  if (node.anchor == nullptr || node.anchor->alias.empty()) return;
  xml::escape_value(out_.append(R"(<span id=")"), node.anchor->alias);
  out_ += R"("></span>)";
}

void HtmlWriter::start(std::string_view tag, const ManualNode& node, std::string_view css_class) {
  open(tag, node, css_class);
  out_ += '>';
}

void HtmlWriter::close(std::string_view tag) { out_.append("</").append(tag) += '>'; }

void HtmlWriter::enclose(std::string_view tag, const ManualNode& node, std::string_view css_class) {
  start(tag, node, css_class);
  alias(node);
  print_all(node.children);
  close(tag);
  if (node.is_block()) out_ += '\n';
}

void HtmlWriter::start_link(const manual::Anchor& target, std::string_view attributes) {
  write_href(out_.append("<a href=\""), target);
  out_.append("\"").append(attributes) += '>';
}

void HtmlWriter::division(const ManualNode& node) {
  const bool is_entry = node.kind == Kind::entry;
  const bool is_top = level_ == (page_ == nullptr ? 1 : 0);
  if (is_entry && page_ != nullptr && !is_top) return;
  const std::string tag = fmt::format("h{}", std::min(++level_, 6U));
  std::string_view css_class = is_top && !is_entry ? "chapter" : "";
  if (node.kind == Kind::part) css_class = "part";
  start(is_entry ? "article" : "section", node, css_class);
  alias(node);
  if (is_entry) out_.append(R"(<p class="sort">)").append(node.text).append("</p>");
  start(tag, node.heading());
  if (node.kind == Kind::section && !node.text.empty())
    out_.append(R"(<span class="number">)").append(node.text).append("</span> ");
  print_all(node.heading().children);
  if (node.anchor != nullptr)
    out_.append(R"(<a class="self" aria-hidden="true" tabindex="-1" href="#)")
        .append(node.anchor->id)
        .append("\"></a>");
  close(tag);
  out_ += '\n';
  print_all(node.body());
  if (is_top || is_entry) notes();
  close(is_entry ? "article" : "section");
  out_ += '\n';
  --level_;
}

/// A lone paragraph needs no tags of its own.
void HtmlWriter::compact(std::string_view tag, const ManualNode& node) {
  const ManualNode* only = node.children.size() == 1 ? node.children.data() : nullptr;
  if (only == nullptr || only->kind != Kind::paragraph || only->anchor != nullptr ||
      !only->language.empty()) {
    enclose(tag, node);
    return;
  }
  ManualNode merged = node;
  merged.children = only->children;
  enclose(tag, merged);
}

void HtmlWriter::table(const ManualNode& node) {
  start(R"(div class="scroll"><table)", node);
  for (const ManualNode& child : node.children) {
    if (child.kind == Kind::caption) {
      enclose("caption", child);
    } else {
      print(child);
    }
  }
  out_ += "</table></div>\n";
}

void HtmlWriter::cell(const ManualNode& node) {
  const std::string_view tag = node.kind == Kind::cell ? "td" : "th";
  open(tag, node);
  if (node.columns > 1) out_ += fmt::format(" colspan=\"{}\"", node.columns);
  if (node.rows > 1) out_ += fmt::format(" rowspan=\"{}\"", node.rows);
  out_ += '>';
  print_all(node.children);
  close(tag);
}

void HtmlWriter::figure(const ManualNode& node) {
  start("figure", node);
  for (const ManualNode& child : node.children) {
    if (child.kind == Kind::caption) {
      enclose("figcaption", child);
    } else {
      print(child);
    }
  }
  out_ += "</figure>\n";
}

/// One file would be many times as large if it repeated what each element inherits.
void HtmlWriter::details(const ManualNode& node) {
  if (page_ == nullptr) {
    enclose("p", node.heading(), "inherited");
    return;
  }
  fold(node, "inherited");
}

void HtmlWriter::fold(const ManualNode& node, std::string_view css_class) {
  out_.append(R"(<details class=")").append(css_class).append("\">");
  // A summary is a button, and a button may hold no links.
  is_in_summary_ = true;
  enclose("summary", node.heading());
  is_in_summary_ = false;
  print_all(node.body());
  out_ += "</details>\n";
}

void HtmlWriter::listing(const ManualNode& node) {
  if (!node.text.empty()) {
    xml::escape_text(out_.append(R"(<p class="caution">)"), node.text);
    out_ += "</p>";
  }
  start("pre", node);
  out_ += "<code>";
  is_in_listing_ = true;
  print_all(node.children);
  is_in_listing_ = false;
  out_ += "</code></pre>\n";
}

void HtmlWriter::diagram(const ManualNode& node) {
  out_ += R"(<div class="railroad">)";
  draw_railroad(
      out_, *node.model, manual_.language,
      [this](std::string& out, const manual::Anchor& anchor) { write_href(out, anchor); });
  out_ += "</div>\n";
}

void HtmlWriter::link(const ManualNode& node) {
  if (node.kind == Kind::link && !node.is_link()) {
    print_all(node.children);
    return;
  }
  if (node.kind == Kind::link) {
    start_link(*node.target);
  } else {
    xml::escape_value(out_.append(R"(<a class="web" href=")"), node.text);
    out_ += "\">";
  }
  print_all(node.children);
  out_ += "</a>";
}

void HtmlWriter::names(const ManualNode& node) {
  const bool was_in_code = std::exchange(is_in_code_, true);
  out_ += R"(<code class="names">)";
  for (const ManualNode& child : node.children) {
    if (&child != node.children.data()) out_ += ", ";
    print(child);
  }
  out_ += "</code>";
  is_in_code_ = was_in_code;
}

void HtmlWriter::name(const ManualNode& node, std::string_view css_class) {
  const bool needs_tags = !is_in_code_ || !css_class.empty();
  const bool is_link = node.is_link() && !is_in_summary_;
  if (is_link) start_link(*node.target);
  if (needs_tags) start("code", node, css_class);
  if (node.kind == Kind::element) out_ += "&lt;";
  if (node.kind == Kind::attribute) out_ += '@';
  xml::escape_text(out_, node.text);
  if (node.kind == Kind::element) out_ += "&gt;";
  if (needs_tags) out_ += "</code>";
  if (is_link) out_ += "</a>";
}

/// The links in examples are for the mouse; the keyboard would have to step through them all.
void HtmlWriter::token(const ManualNode& node, std::string_view css_class) {
  if (node.is_link()) {
    start_link(*node.target, R"( tabindex="-1")");
  } else {
    start("span", node, css_class);
  }
  text(node.text);
  close(node.is_link() ? "a" : "span");
}

void HtmlWriter::image(const ManualNode& node, std::string_view css_class) {
  const auto [image, width] = *node.picture;
  open("img", {}, css_class);
  xml::escape_value(out_.append(" alt=\""), node.text);
  out_ += '"';
  if (width > 0) out_ += fmt::format(R"( width="{}")", std::lround(width));
  if (image->is_remote()) {
    xml::escape_value(out_.append(R"( loading="lazy" referrerpolicy="no-referrer" src=")"),
                      image->url);
  } else {
    out_ += fmt::format(R"( height="{}" src=")", std::lround(width * image->height / image->width));
    out_ += page_ != nullptr ? fmt::format("images/{}", image->file_name)
                             : data_url(image->media_type, image->bytes);
  }
  out_ += "\">";
}

// No anchor has a colon in its id.
void HtmlWriter::footnote(const ManualNode& node) {
  notes_.push_back(&node);
  out_ += fmt::format(R"(<sup><a id="call:{0}" href="#note:{0}" role="doc-noteref">{1}</a></sup>)",
                      earlier_notes_ + notes_.size(), notes_.size());
}

void HtmlWriter::notes() {
  if (notes_.empty()) return;
  out_ += fmt::format(R"(<aside class="notes" aria-label="{0}"><p class="caption">{0}</p><ol>)",
                      manual_.language(&Phrases::notes));
  for (const ManualNode* note : std::exchange(notes_, {})) {
    out_ += fmt::format(R"(<li id="note:{}">)", ++earlier_notes_);
    print_all(note->children);
    out_ += fmt::format(R"(<a href="#call:{}" role="doc-backlink" aria-label="{}">↑</a></li>)",
                        earlier_notes_, manual_.language(&Phrases::previous));
  }
  out_ += "</ol></aside>\n";
}

}  // namespace oddsmith::manual_writers
