#include "output/manual_writers/html.hpp"

#include <fmt/core.h>

#include "core/base/uri.hpp"
#include "core/xml/escape.hpp"
#include "output/manual_writers/assets.hpp"
#include "output/manual_writers/expected_size.hpp"
#include "output/manual_writers/html_writer.hpp"
#include "output/manual_writers/search_index.hpp"

namespace oddsmith::manual_writers {
namespace {

using manual::Anchor;
using manual::Kind;
using manual::Manual;
using manual::ManualNode;
using manual::Phrases;

constexpr std::string_view mark_of_one_file = R"(<meta name="generator" content="Oddsmith">)";

/// A mark stands on the fifth line of its page.
std::string_view line_of_mark(std::string_view bytes) {
  constexpr int lines_before = 4;
  for (int line = 0; line < lines_before; ++line) bytes.remove_prefix(bytes.find('\n') + 1);
  return trim(bytes.substr(0, bytes.find('\n')));
}

std::string mark_of(std::string_view file_name) {
  return fmt::format(R"(<meta name="generator" content="Oddsmith" data-file="{}">)", file_name);
}

/// This writes what stands around the text: the head, the bar with the search, and the contents.
class Page {
 public:
  /// `own` is null where the manual is one file. `chapter` is the one that the page belongs to.
  Page(const Manual& manual, const HtmlOptions& options, const Anchor* own, const Anchor* chapter)
      : manual_(manual),
        options_(options),
        own_(own),
        chapter_(chapter),
        text_(out_, manual, own) {}

  void reserve(std::size_t bytes) { out_.reserve(bytes); }
  HtmlWriter& text() { return text_; }

  void start(std::string_view title) {
    out_ += fmt::format("<!DOCTYPE html>\n<html lang=\"{}\">\n<head>\n<meta charset=\"utf-8\">\n",
                        localize(&Phrases::tag));
    out_ +=
        own_ == nullptr ? std::string(mark_of_one_file) : mark_of(fmt::format("{}.html", own_->id));
    out_ += "\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>";
    xml::escape_text(out_, title.empty() ? std::string(manual_.title)
                                         : fmt::format("{} · {}", title, manual_.title));
    out_ += "</title>\n";
    if (own_ == nullptr) {
      out_.append("<style>").append(assets::style).append("</style>\n");
    } else {
      out_ +=
          "<link rel=\"stylesheet\" href=\"manual.css\">\n<script defer "
          "src=\"search-index.js\"></script>\n"
          "<script defer src=\"manual.js\"></script>\n";
    }
    project_style();
    out_ += fmt::format("</head>\n<body data-copy=\"{}\" data-copied=\"{}\">\n",
                        localize(&Phrases::copy), localize(&Phrases::copied));
    bar();
    sidebar();
    // In one large file, the search should not have to wait for the text.
    if (own_ == nullptr)
      out_.append("<script>")
          .append(search_index(manual_, text_))
          .append(assets::script)
          .append("</script>\n");
    out_ += "<main id=\"page:text\" tabindex=\"-1\">\n";
  }

  void title_page() {
    text_.title_page();
    if (own_ != nullptr && !options_.schema_files.empty()) {
      out_ += fmt::format(R"(<p class="schemas">{}{})", localize(&Phrases::schemas),
                          localize(&Phrases::colon));
      for (const std::string& file : options_.schema_files) {
        schema_link(file);
        out_ += &file == &options_.schema_files.back() ? "</p>\n" : ", ";
      }
    }
    text_.opening();
  }

  void contents() {
    out_ += fmt::format(
        "<nav class=\"contents\" aria-labelledby=\"page:contents\"><h2 "
        "id=\"page:contents\">{}</h2>\n",
        localize(&Phrases::contents));
    for (const auto* matter : {&manual_.front, &manual_.body, &manual_.back}) list(*matter, 2);
    out_ += fmt::format(R"(<p class="sort">{}</p>)", localize(&Phrases::reference));
    list(manual_.reference, 1);
    out_ += "</nav>\n";
  }

  void neighbours(const ManualNode* previous, const ManualNode* next) {
    out_ += "<footer>";
    for (const ManualNode* each : {previous, next}) {
      if (each == nullptr) continue;
      text_.write_href(
          out_.append(each == next ? R"(<a rel="next" href=")" : R"(<a rel="prev" href=")"),
          *each->anchor);
      out_.append("\"><small>")
          .append(localize(each == next ? &Phrases::next : &Phrases::previous))
          .append("</small> ");
      xml::escape_text(out_, manual::numbered_title(*each));
      out_ += "</a>";
    }
    out_ += "</footer>\n";
  }

  std::string finish() && {
    if (!manual_.footer.empty()) {
      xml::escape_text(out_.append(R"(<p class="colophon" dir="auto">)"), manual_.footer);
      out_ += "</p>\n";
    }
    return std::move(out_.append("</main>\n</body>\n</html>\n"));
  }

 private:
  std::string_view localize(manual::Phrase words) const { return manual_.language(words); }

  void project_style() {
    if (options_.style_sheet.empty()) return;
    if (own_ == nullptr) {
      out_.append("<style>").append(options_.style_sheet).append("</style>\n");
    } else {
      out_ += "<link rel=\"stylesheet\" href=\"project.css\">\n";
    }
  }

  void schema_link(const std::string& file) {
    xml::escape_text(out_.append(fmt::format(R"(<a href="../{}">)", percent_encode(file))), file);
    out_ += "</a>";
  }

  void bar() {
    out_ += fmt::format(
        R"(<a class="skip" href="#page:text">{}</a>)"
        "\n"
        R"(<header class="bar"><button type="button" aria-expanded="false" aria-controls="page:sidebar" aria-label="{}" hidden></button>)",
        localize(&Phrases::skip), localize(&Phrases::contents));
    text_.write_href(out_.append(R"(<a class="home" href=")"), *manual_.home);
    out_ += "\">";
    text_.logo();
    xml::escape_text(out_, manual_.title);
    out_ += fmt::format(
        R"(</a><div role="search" hidden><input type="search" role="combobox" aria-expanded="false" )"
        R"(aria-autocomplete="list" aria-controls="page:results" autocomplete="off" autocapitalize="off" spellcheck="false" )"
        R"(aria-label="{0}" placeholder="{0}"><div id="page:results" role="listbox" aria-label="{0}" )"
        R"(data-nothing="{1}" hidden></div></div></header>)"
        "\n",
        localize(&Phrases::search), localize(&Phrases::nothing_found));
  }

  void sidebar() {
    out_ += fmt::format(R"(<nav id="page:sidebar" class="sidebar" aria-label="{}"><ul>)",
                        localize(&Phrases::contents));
    if (!manual_.project_url.empty()) {
      xml::escape_value(out_.append(R"(<li><a class="project" href=")"), manual_.project_url);
      out_.append("\">").append(localize(&Phrases::project_home)).append("</a></li>\n");
    }
    for (const auto* matter : {&manual_.front, &manual_.body, &manual_.back}) {
      for (const ManualNode& chapter : *matter) sidebar_item(chapter);
    }
    out_ += fmt::format("</ul>\n<p>{}</p><ul>", localize(&Phrases::reference));
    for (const ManualNode& chapter : manual_.reference) sidebar_item(chapter);
    out_ += "</ul></nav>\n";
  }

  /// The script lists the entries, which would make each page several times as large.
  void sidebar_item(const ManualNode& chapter) {
    const bool is_here = chapter.anchor == chapter_;
    out_ += is_here ? R"(<li class="open")" : "<li";
    if (const ManualNode& last = chapter.children.back(); last.kind == Kind::entry)
      out_.append(" data-sort=\"").append(last.text) += '"';
    out_ += '>';
    link(chapter);
    if (is_here || own_ == nullptr) list(manual::children_of_kind(chapter, Kind::section), 2);
    out_ += "</li>\n";
  }

  void list(const manual::ManualNodes& sections, unsigned depth) {
    if (sections.empty() || depth == 0) return;
    out_ += "<ul>";
    for (const ManualNode& section : sections) {
      out_ += "<li>";
      link(section);
      if (depth > 1) list(manual::children_of_kind(section, Kind::section), depth - 1);
      out_ += "</li>\n";
    }
    out_ += "</ul>";
  }

  void link(const ManualNode& section) {
    text_.write_href(out_.append("<a href=\""), *section.anchor);
    out_ += section.anchor == own_ ? R"(" aria-current="page">)" : "\">";
    if (!section.text.empty())
      out_.append(R"(<span class="number">)").append(section.text).append("</span> ");
    xml::escape_text(out_, manual::plain_text(section.heading()));
    out_ += "</a>";
  }

  const Manual& manual_;
  const HtmlOptions& options_;
  const Anchor* own_;
  const Anchor* chapter_;
  std::string out_;
  HtmlWriter text_;
};

std::string home_page(const Manual& manual, const HtmlOptions& options, const ManualNode& first) {
  Page page(manual, options, manual.home, nullptr);
  page.start("");
  page.title_page();
  page.contents();
  page.neighbours(nullptr, &first);
  return std::move(page).finish();
}

}  // namespace

std::string entry_preview(const Manual& manual) {
  std::string page = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"{}\">\n<head>\n<meta "
      "charset=\"utf-8\">\n<title>{}</title>\n<style>{}</style>\n</head>\n<body "
      "class=\"preview\">\n<main>\n",
      manual.language(&Phrases::tag), manual.language(&Phrases::reference), assets::style);
  for (const ManualNode& entry : manual.reference)
    HtmlWriter(page, manual, entry.anchor).chapter(entry);
  return page + "</main>\n</body>\n</html>\n";
}

std::string html(const Manual& manual, const HtmlOptions& options) {
  Page page(manual, options, nullptr, nullptr);
  page.reserve(expected_size(manual, 16'000));
  page.start("");
  page.title_page();
  page.contents();
  for (const ManualNode& chapter : manual.chapters()) page.text().chapter(chapter);
  return std::move(page).finish();
}

std::vector<OutputFile> site(const Manual& manual, const std::string& folder,
                             const HtmlOptions& options) {
  const manual::ManualNodes chapters = manual.chapters();
  const std::vector<manual::PageContent> pages = manual::split_into_pages(chapters);
  std::vector<OutputFile> files{
      {folder + "/index.html", home_page(manual, options, chapters.front())}};
  for (std::size_t i = 0; i < pages.size(); ++i) {
    const ManualNode& division = *pages[i].division;
    Page page(manual, options, division.anchor, pages[i].chapter);
    page.start(manual::numbered_title(division));
    page.text().chapter(division);
    page.neighbours(i > 0 ? pages[i - 1].division : nullptr,
                    i + 1 < pages.size() ? pages[i + 1].division : nullptr);
    files.push_back(
        {fmt::format("{}/{}.html", folder, division.anchor->id), std::move(page).finish()});
    files.back().bytes.shrink_to_fit();
  }
  std::string unused;
  const Anchor elsewhere;
  files.push_back(
      {folder + "/search-index.js", search_index(manual, HtmlWriter(unused, manual, &elsewhere))});
  files.push_back({folder + "/manual.css", std::string(assets::style)});
  files.push_back({folder + "/manual.js", std::string(assets::script)});
  if (!options.style_sheet.empty()) files.push_back({folder + "/project.css", options.style_sheet});
  for (const manual::Image* image : manual.images)
    files.push_back(
        {fmt::format("{}/images/{}", folder, image->file_name), std::string(image->bytes)});
  return files;
}

bool is_site_page(std::string_view name, std::string_view bytes) {
  return line_of_mark(bytes) == mark_of(name);
}

bool is_html_manual(std::string_view bytes) { return line_of_mark(bytes) == mark_of_one_file; }

bool shows_image(std::string_view page, std::string_view file_name) {
  return page.find(fmt::format(R"( src="images/{}">)", file_name)) != std::string_view::npos;
}

}  // namespace oddsmith::manual_writers
