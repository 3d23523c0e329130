#include "output/manual_writers/markdown.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/base/text.hpp"
#include "core/xml/escape.hpp"
#include "output/manual/table_grid.hpp"
#include "output/manual_writers/markdown_inlines.hpp"

namespace oddsmith::manual_writers {
namespace {

using manual::Kind;
using manual::ManualNode;
using manual::Phrases;

/// MkDocs takes the title of a page from its first line, so the mark stands on the last.
std::string markdown_mark(std::string_view file_name) {
  return fmt::format("<!-- Oddsmith generated {}. The next build overwrites it. -->\n", file_name);
}

/// Puts `first` before the first line, and `others` before each other line.
std::string with_prefixes(std::string_view text, std::string_view first, std::string_view others) {
  std::string result(first);
  for (std::size_t at = 0; at < text.size(); ++at) {
    result += text[at];
    if (text[at] == '\n') result += text.substr(at + 1).starts_with('\n') ? trim(others) : others;
  }
  return result;
}

/// Both readers take four spaces as the content of an item.
std::string list_item(std::string marker, std::string_view content) {
  marker.resize(std::max<std::size_t>(marker.size() + 1, 4), ' ');
  return with_prefixes(content, marker, std::string(marker.size(), ' '));
}

std::string code_in(const ManualNode& listing) {
  std::string code;
  for (const ManualNode& token : listing.children) code += token.text;
  return code;
}

bool is_list(const ManualNode& node) {
  return node.kind == Kind::bullet_list || node.kind == Kind::numbered_list ||
         node.kind == Kind::plain_list || node.kind == Kind::fields;
}

/// Each method returns its blocks with no line end after the last.
class MarkdownPage {
 public:
  MarkdownPage(const manual::Manual& manual, const manual::Anchor& page)
      : manual_(manual), page_(page), inlines_(page) {}

  std::string home() {
    std::vector<std::string> parts{"# " + text(manual_.title)};
    if (manual_.logo != nullptr)
      parts.push_back(line({.kind = Kind::image, .picture = manual_.logo}));
    if (!manual_.subtitle.empty()) parts.push_back(text(manual_.subtitle));
    parts.push_back(blocks(manual_.title_page));
    parts.push_back(blocks(manual_.opening));
    parts.push_back("## " + text(manual_.language(&Phrases::contents)));
    parts.push_back(contents(manual_.chapters(), 2));
    return finish(paragraphs(parts), {});
  }

  std::string chapter(const ManualNode& division, const ManualNode* previous,
                      const ManualNode* next) {
    std::vector<std::string> links{
        inlines_.link_to(*manual_.home, manual_.language(&Phrases::contents))};
    if (previous != nullptr) links.push_back(neighbour(&Phrases::previous, *previous));
    if (next != nullptr) links.push_back(neighbour(&Phrases::next, *next));
    return finish(block(division), std::move(links));
  }

 private:
  static std::string paragraphs(std::vector<std::string> parts) {
    std::erase(parts, "");
    return join(parts, "\n\n");
  }

  std::string line(const ManualNode& node) { return inlines_.line({&node, 1}); }
  std::string text(std::string_view words) { return line({.text = words}); }

  std::string neighbour(manual::Phrase label, const ManualNode& page) const {
    return fmt::format("{}{}{}", manual_.language(label), manual_.language(&Phrases::colon),
                       inlines_.link_to(*page.anchor, manual::numbered_title(page)));
  }

  std::string contents(const manual::ManualNodes& sections, unsigned depth) const {
    std::vector<std::string> items;
    for (const ManualNode& section : sections) {
      std::string item = inlines_.link_to(*section.anchor, manual::numbered_title(section));
      const manual::ManualNodes inner = manual::children_of_kind(section, Kind::section);
      if (depth > 1 && !inner.empty()) item += '\n' + contents(inner, depth - 1);
      items.push_back(list_item("-", item));
    }
    return join(items, "\n");
  }

  std::string finish(std::string body, std::vector<std::string> links) {
    std::vector<std::string> parts{std::move(body)};
    if (!inlines_.notes().empty())
      parts.push_back(fmt::format("**{}**", manual_.language(&Phrases::notes)));
    for (std::size_t index = 0; index < inlines_.notes().size(); ++index) {
      const std::string note = nested(inlines_.notes()[index]->children, true);
      parts.push_back(list_item(fmt::format("{}.", index + 1),
                                fmt::format(R"(<a id="note:{}"></a>{})", index + 1, note)));
    }
    if (!manual_.project_url.empty()) {
      const ManualNode label{.text = manual_.language(&Phrases::project_home)};
      links.push_back(
          line({.kind = Kind::web_link, .text = manual_.project_url, .children = {&label, 1}}));
    }
    if (!links.empty() || !manual_.footer.empty()) parts.emplace_back("---");
    parts.insert(parts.end(), {join(links, " · "), text(manual_.footer),
                               markdown_mark(fmt::format("{}.md", page_.id))});
    return paragraphs(std::move(parts));
  }

  std::string blocks(std::span<const ManualNode> nodes) {
    std::string out;
    bool is_after_list = false;
    for (const ManualNode& node : nodes) {
      const std::string next = block(node);
      if (next.empty()) continue;
      if (!out.empty()) out += "\n\n";
      // A list would take in another list, or indented code.
      if (std::exchange(is_after_list, is_list(node)) && (is_list(node) || next.starts_with(' ')))
        out += "<!-- -->\n\n";
      out += next;
    }
    return out;
  }

  /// Returns the content of an item or a quotation. With `after_words`, it goes on from text on the
  /// same line.
  std::string nested(std::span<const ManualNode> nodes, bool after_words) {
    ++depth_;
    const std::string content = blocks(nodes);
    --depth_;
    const bool can_go_on = nodes.empty() || nodes.front().kind == Kind::paragraph;
    return after_words && !can_go_on ? "\n\n" + content : content;
  }

  std::string block(const ManualNode& node) {
    if (node.is_division()) return division(node);
    std::string place = MarkdownInlines::anchor(node.anchor);
    switch (node.kind) {
      case Kind::heading:
      case Kind::paragraph:
      case Kind::caption: return place + inlines_.line(node.children);
      case Kind::term: return place + term(node);
      default: return paragraphs({std::move(place), structure(node)});
    }
  }

  std::string term(const ManualNode& node) {
    return line({.kind = Kind::strong, .children = node.children});
  }

  std::string structure(const ManualNode& node) {
    switch (node.kind) {
      case Kind::bullet_list:
      case Kind::numbered_list:
      case Kind::plain_list: return list(node);
      case Kind::fields: return fields(node);
      case Kind::table: return table(node);
      case Kind::quotation:
      case Kind::box:
      case Kind::warning: return with_prefixes(nested(node.children, false), "> ", "> ");
      case Kind::details: return block(node.heading());
      case Kind::fold: return fold(node);
      case Kind::listing: return listing(node);
      default: return blocks(node.children);
    }
  }

  std::string division(const ManualNode& node) {
    const bool is_page = node.anchor == &page_;
    if (node.kind == Kind::entry && !is_page) return {};
    std::string heading(std::min<std::size_t>(++level_, 6), '#');
    if (node.kind == Kind::section && !node.text.empty()) heading.append(" ").append(node.text);
    heading.append(" ").append(inlines_.line(node.heading().children));
    std::string body = blocks(node.body());
    --level_;
    return paragraphs({MarkdownInlines::anchor(is_page ? nullptr : node.anchor), std::move(heading),
                       std::move(body)});
  }

  /// Items with several blocks need empty lines between them.
  static std::string joined_items(const std::vector<std::string>& items) {
    const bool is_tight =
        std::none_of(items.begin(), items.end(), [](auto& each) { return contains(each, '\n'); });
    return join(items, is_tight ? "\n" : "\n\n");
  }

  std::string list(const ManualNode& node) {
    std::vector<std::string> items;
    for (const ManualNode& item : node.children) {
      std::string content = MarkdownInlines::anchor(item.anchor) + nested(item.children, true);
      if (content.empty() || content.starts_with('\n')) content.insert(0, "&nbsp;");
      items.push_back(list_item(
          node.kind == Kind::numbered_list ? fmt::format("{}.", items.size() + 1) : "-", content));
    }
    return joined_items(items);
  }

  std::string fields(const ManualNode& node) {
    std::vector<std::string> items;
    for (std::size_t at = 0; at + 1 < node.children.size(); at += 2) {
      const ManualNode& definition = node.children[at + 1];
      std::string item = block(node.children[at]) + MarkdownInlines::anchor(definition.anchor);
      const std::string content = nested(definition.children, true);
      if (!content.empty() && !content.starts_with('\n')) item += manual_.language(&Phrases::colon);
      items.push_back(list_item("-", (item.empty() ? "&nbsp;" : item) + content));
    }
    return joined_items(items);
  }

  /// MkDocs knows fences only at the top level.
  std::string listing(const ManualNode& node) {
    const std::string code = code_in(node);
    std::string caution = node.text.empty() ? "" : "⚠ " + text(node.text);
    if (depth_ > 0) return paragraphs({std::move(caution), with_prefixes(code, "    ", "    ")});
    std::string fence = "```";
    while (code.find(fence) != std::string::npos) fence += '`';
    const bool is_xml = !manual::children_of_kind(node, Kind::tag_token).empty();
    return paragraphs(
        {std::move(caution), fmt::format("{0}{1}\n{2}\n{0}", fence, is_xml ? "xml" : "", code)});
  }

  /// MkDocs reads no Markdown inside HTML, and GitHub ends HTML at an empty line.
  std::string fold(const ManualNode& node) {
    if (depth_ > 0) return blocks(node.body());
    std::string html =
        fmt::format("<details><summary>{}</summary>\n", manual::plain_text(node.heading()));
    for (const ManualNode& listing : node.body()) {
      std::string code;
      xml::escape_text(code, code_in(listing));
      html += fmt::format("<pre><code>{}</code></pre>\n", replace_all(code, "\n\n", "\n&#10;"));
    }
    return html + "</details>";
  }

  /// A cell is one line, so each block in it becomes a line between breaks.
  void add_lines(const ManualNode& node, std::vector<std::string>& lines) {
    if (node.kind == Kind::listing) {
      std::string code;
      escape_markdown(code, replace_all(replace_all(code_in(node), " ", "\u00A0"), "\n", "\u2028"));
      lines.push_back(fmt::format("{}<code>{}</code>", MarkdownInlines::anchor(node.anchor),
                                  replace_all(code, "\u2028", "<br>")));
    } else if (node.kind >= Kind::heading) {
      lines.push_back(block(node));
    } else {
      const std::size_t first = lines.size();
      for (const ManualNode& child : node.children) add_lines(child, lines);
      if (first == lines.size()) lines.emplace_back();
      lines[first].insert(0, MarkdownInlines::anchor(node.anchor));
    }
  }

  std::string row(const manual::TableGrid::Row& cells) {
    std::string out = "| " + MarkdownInlines::anchor(cells.node->anchor);
    for (const auto& slot : cells.slots) {
      std::vector<std::string> lines;
      if (slot.cell != nullptr) add_lines(*slot.cell, lines);
      out += join(lines, "<br>");
      for (std::size_t column = 0; column < slot.columns; ++column) out += " | ";
    }
    return std::string(trim(out));
  }

  /// A table of Markdown must have a header, and has no cells that span.
  std::string table(const ManualNode& node) {
    const manual::TableGrid grid(node);
    std::string caption = grid.caption == nullptr ? "" : block(*grid.caption);
    std::vector<std::string> rows;
    for (const auto& each : grid.rows) rows.push_back(row(each));
    std::string rule = "|";
    for (std::size_t column = 0; column < grid.widths.size(); ++column) rule += "---|";
    if (!grid.rows.front().is_header) rows.insert(rows.begin(), replace_all(rule, "---", " "));
    rows.insert(rows.begin() + 1, rule);
    return paragraphs({std::move(caption), join(rows, "\n")});
  }

  const manual::Manual& manual_;
  const manual::Anchor& page_;
  MarkdownInlines inlines_;
  std::size_t level_ = 0;
  unsigned depth_ = 0;
};

}  // namespace

std::vector<OutputFile> markdown(const manual::Manual& manual, const std::string& folder) {
  const manual::ManualNodes chapters = manual.chapters();
  const std::vector<manual::PageContent> pages = manual::split_into_pages(chapters);
  std::vector<OutputFile> files{{folder + "/index.md", MarkdownPage(manual, *manual.home).home()}};
  for (std::size_t i = 0; i < pages.size(); ++i) {
    const ManualNode& division = *pages[i].division;
    files.push_back({fmt::format("{}/{}.md", folder, division.anchor->id),
                     MarkdownPage(manual, *division.anchor)
                         .chapter(division, i > 0 ? pages[i - 1].division : nullptr,
                                  i + 1 < pages.size() ? pages[i + 1].division : nullptr)});
    files.back().bytes.shrink_to_fit();
  }
  for (const manual::Image* image : manual.images)
    files.push_back(
        {fmt::format("{}/images/{}", folder, image->file_name), std::string(image->bytes)});
  return files;
}

/// Git may have changed the line ends.
bool is_markdown_page(std::string_view name, std::string_view bytes) {
  return trim(bytes).ends_with(trim(markdown_mark(name)));
}

bool markdown_shows_image(std::string_view page, std::string_view file_name) {
  return page.find(fmt::format("](images/{})", file_name)) != std::string_view::npos;
}

}  // namespace oddsmith::manual_writers
