#include "output/manual_writers/latex.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "core/base/text.hpp"
#include "output/manual/table_grid.hpp"
#include "output/manual_writers/expected_size.hpp"
#include "output/manual_writers/latex_escape.hpp"

namespace oddsmith::manual_writers {
namespace {

using manual::Direction;
using manual::Kind;
using manual::ManualNode;

constexpr double lines_on_page = 45;

/// Returns what stands before the braces around an inline.
std::string_view command_of(Kind kind) {
  switch (kind) {
    case Kind::emphasis: return "\\emph";
    case Kind::strong: return "\\textbf";
    case Kind::small_caps: return "\\textsc";
    case Kind::superscript: return "\\textsuperscript";
    case Kind::subscript: return "\\textsubscript";

    case Kind::code:
    case Kind::element:
    case Kind::attribute:
    case Kind::name: return "\\texttt";
    case Kind::value: return "\\codevalue";
    case Kind::badge: return "\\badge";
    case Kind::tag_token: return "\\textcolor{accent}";
    case Kind::attribute_token: return "\\textcolor{attribute}";
    case Kind::value_token: return "\\textcolor{value}";
    case Kind::comment_token: return "\\textcolor{faint}";
    default: return "";
  }
}

class LatexWriter {
 public:
  LatexWriter(const manual::Manual& manual, std::string_view image_folder, Diagnostics& diagnostics)
      : manual_(manual), image_folder_(image_folder), diagnostics_(diagnostics) {}

  std::string document(std::string_view own_preamble) && {
    out_.reserve(expected_size(manual_, 16'000));
    braced("\\hypersetup{pdftitle=", manual_.title);
    out_ += fmt::format(",pdflang={}}}\n", manual_.language(&manual::Phrases::tag));
    braced("\\renewcommand\\contentsname", manual_.language(&manual::Phrases::contents));
    if (!manual_.footer.empty()) braced("\n\\renewcommand\\manualfooter", manual_.footer);
    if (!own_preamble.empty()) out_.append("\n").append(own_preamble);
    out_ += "\n\\begin{document}\n\\raggedright\\pagenumbering{roman}\n";
    title_page();
    out_ +=
        "{\\hypersetup{linkcolor=black}\\setlength\\parskip{0pt}\\tableofcontents}"
        "\n\\clearpage\\pagenumbering{arabic}\n";
    for (const auto* matter : {&manual_.opening, &manual_.front, &manual_.body, &manual_.back})
      blocks(*matter);
    out_ += "\\clearpage\n";
    blocks(manual_.reference);
    return std::move(out_.insert(0, escaper_.preamble()).append("\\end{document}\n"));
  }

 private:
  void braced(std::string_view command, std::string_view text, Spaces spaces = Spaces::collapse) {
    escaper_.append(out_.append(command).append("{"), text, spaces);
    out_ += '}';
  }

  void title_page() {
    out_ += "\\thispagestyle{empty}\\vspace*{.2\\textheight}\n";
    anchor(manual_.home);
    if (manual_.logo != nullptr && can_show(*manual_.logo->image)) {
      image({.kind = Kind::image, .picture = manual_.logo});
      out_ += "\\par\\bigskip\n";
    }
    braced("{\\Huge\\bfseries", manual_.title);
    braced("\\par}\\medskip\n{\\LARGE\\color{faint}", manual_.subtitle);
    out_ += "\\par}\\bigskip\n";
    blocks(manual_.title_page);
    if (!manual_.project_url.empty()) {
      const ManualNode label{.text = manual_.project_url};
      const ManualNode link{.kind = Kind::web_link, .text = label.text, .children = {&label, 1}};
      line("", {.children = {&link, 1}}, "\n\n");
    }
    out_ += "\\clearpage\n";
  }

  void anchor(const manual::Anchor* anchor) {
    if (anchor != nullptr) out_.append("\\anchor{").append(anchor->id) += '}';
  }

  /// An anchor waits for the next line of text, since it would make an empty one of its own.
  void start_line() {
    for (const auto* each : std::exchange(pending_, {})) anchor(each);
  }

  void blocks(std::span<const ManualNode> nodes) {
    for (const ManualNode& node : nodes) block(node);
  }

  void block(const ManualNode& node) {
    if (node.anchor != nullptr) pending_.push_back(node.anchor);
    switch (node.kind) {
      case Kind::section:
      case Kind::entry:
      case Kind::part: division(node); break;
      case Kind::bullet_list:
      case Kind::numbered_list:
      case Kind::plain_list: list(node); break;
      case Kind::fields: fields(node); break;
      case Kind::definition:
      case Kind::quotation: indented(node, ""); break;
      case Kind::warning: indented(node, "\\leavevmode\\color{alert}"); break;
      case Kind::box: box(node); break;
      case Kind::table: table(node); break;
      case Kind::figure: figure(node); break;
      case Kind::details:
        line(R"({\setlength\parskip{1pt}\hangindent1.5em )", node.heading(), "\\par}\n");
        break;
      case Kind::fold: blocks(node.body()); break;
      case Kind::term: line("{\\bfseries ", node, "\\par}\\nobreak\n"); break;
      case Kind::caption:
        line(R"(\leavevmode{\small\color{faint})", node, "\\par}\\nobreak\n");
        break;
      case Kind::paragraph: paragraph(node); break;
      case Kind::listing: listing(node); break;
      default: blocks(node.children); break;
    }
  }

  void line(std::string_view before, const ManualNode& node, std::string_view after) {
    out_ += before;
    start_line();
    inlines(node);
    out_ += after;
  }

  bool runs_right_to_left(const ManualNode& node) const {
    return manual_.has_right_to_left_text &&
           manual::direction_of(node.children) == Direction::right_to_left;
  }

  void paragraph(const ManualNode& node) {
    if (runs_right_to_left(node)) {
      line("\\rtlparagraph{", node, "}\n\n");
    } else {
      line("", node, "\n\n");
    }
  }

  void division(const ManualNode& node) {
    constexpr std::array commands{"section", "subsection", "subsubsection", "paragraph"};
    const std::string number = node.kind == Kind::section && !node.text.empty()
                                   ? fmt::format("{}\\quad{{}}", node.text)
                                   : "";
    const std::size_t level = node.kind == Kind::part && level_ > 1 ? 3 : level_;
    if (node.kind == Kind::entry) out_ += "\n\\entryrule";
    out_ += fmt::format("\n\\{}[{{{}", commands.at(std::min(level, commands.size() - 1)), number);
    escaper_.append(out_, manual::plain_text(node.heading()));
    with_notes_after([&] {
      line("}]{", {}, number);
      inlines(node.heading());
      out_ += "}\n";
    });
    ++level_;
    blocks(node.body());
    --level_;
  }

  /// TeX drops the text of a note in a heading or a table.
  template <class Write>
  void with_notes_after(const Write& write) {
    if (late_notes_ != nullptr) return write();
    std::vector<const ManualNode*> notes;
    late_notes_ = &notes;
    write();
    late_notes_ = nullptr;
    for (std::size_t later = notes.size(); const ManualNode* note : notes)
      footnote(fmt::format(R"(\footnotetext[\numexpr\value{{footnote}}-{}\relax])", --later),
               *note);
  }

  void list(const ManualNode& node) {
    out_ += "\\begin{items}\n";
    for (unsigned number = 1; const ManualNode& item : node.children) {
      if (node.kind == Kind::numbered_list) {
        out_ += fmt::format("\\item[{}.]", number++);
      } else {
        out_ += node.kind == Kind::bullet_list ? "\\item[\\textbullet]" : "\\item[]";
      }
      block(item);
    }
    out_ += "\\end{items}\n";
  }

  void fields(const ManualNode& node) {
    out_ += fmt::format("\\begin{{fields}}{{{:.1f}em}}\n",
                        1 + 0.53 * static_cast<double>(manual::term_width(node)));
    for (const ManualNode& child : node.children) {
      if (child.anchor != nullptr) pending_.push_back(child.anchor);
      if (child.kind == Kind::term) {
        line("\\item[{", child, "}]");
      } else {
        blocks(child.children);
      }
    }
    out_ += "\\end{fields}\n";
  }

  void indented(const ManualNode& node, std::string_view declarations) {
    if (node.children.empty()) return;
    out_.append("\\begin{indented}").append(declarations) += '\n';
    blocks(node.children);
    out_ += "\\end{indented}\n";
  }

  void box(const ManualNode& node) {
    out_ += "\\divider\\nobreak\n";
    blocks(node.children);
    out_ += "\\divider\n";
  }

  void figure(const ManualNode& node) {
    const bool is_picture =
        node.children.front().kind == Kind::paragraph &&
        manual::children_of_kind(node.children.front(), Kind::image).size() == 1;
    out_ += is_picture ? "\\par\\medskip{\\centering\n" : "{";
    for (const ManualNode& child : node.children) {
      if (child.kind == Kind::caption) out_ += "\\nobreak ";
      block(child);
    }
    out_ += "\\par}\\allowbreak\\medskip\n";
  }

  /// A table that may run over pages cannot stand in another, or in a note.
  void table(const ManualNode& node) {
    const manual::TableGrid grid(node);
    if (grid.caption != nullptr) block(*grid.caption);
    if (grid.tallest_cell() > lines_on_page) {
      row_by_row(grid);
    } else {
      with_notes_after([&] { rows(grid, boxes_ == 0 ? "longgrid" : "grid"); });
    }
  }

  /// A cell cannot run over a page, and what did not fit would be lost.
  void row_by_row(const manual::TableGrid& grid) {
    for (const auto& row : grid.rows) {
      out_ += "\\divider\n";
      block(*row.node);
    }
    out_ += "\\divider\n";
  }

  void rows(const manual::TableGrid& grid, std::string_view environment) {
    ++boxes_;
    out_ +=
        fmt::format("\\flushlabel\\begin{{{}}}{{{}}}\\hline\n", environment, grid.widths.size());
    for (const auto& row : grid.rows) {
      if (row.node->anchor != nullptr) pending_.push_back(row.node->anchor);
      for (const auto& slot : row.slots) {
        out_ += fmt::format("{}\\multicolumn{{{}}}{{P{{{:.4f}}}}}{{", slot.column > 0 ? "&" : "",
                            slot.columns, grid.width_of(slot));
        if (slot.cell != nullptr) cell(*slot.cell);
        out_ += "}\n";
      }
      out_ += row.is_header || &row == &grid.rows.back() ? "\\tabularnewline\\hline\n"
                                                         : "\\tabularnewline\n";
    }
    out_ += fmt::format("\\end{{{}}}\n", environment);
    --boxes_;
  }

  void cell(const ManualNode& node) {
    if (node.kind == Kind::header_cell) out_ += "\\bfseries ";
    block(node);
    // The end of the cell ends its last paragraph.
    if (out_.ends_with("\n\n")) out_.resize(out_.size() - 2);
  }

  void listing(const ManualNode& node) {
    if (!node.text.empty()) braced("\\badge", node.text);
    out_ += "\\begin{listing}\\strut";
    start_line();
    for (const ManualNode& token : node.children) {
      const std::string_view text = token.text;
      for (std::size_t start = 0, end = 0; end != text.size(); start = end + 1) {
        end = std::min(text.find('\n', start), text.size());
        if (start > 0) out_ += "\\par\n\\strut";
        if (end > start)
          braced(command_of(token.kind), text.substr(start, end - start), Spaces::keep);
      }
    }
    out_ += "\n\\end{listing}\n";
  }

  /// XeTeX would swap the start and the end of a link or a colour in text that runs from right to
  /// left, so each piece of markup there runs the other way.
  void inlines(const ManualNode& parent) {
    const bool is_reversed = runs_right_to_left(parent);
    if (is_reversed) out_ += "\\rtl{";
    for (const ManualNode& node : parent.children) {
      if (parent.kind == Kind::names && &node != parent.children.data()) out_ += ",\n";
      if (is_reversed && node.kind == Kind::text) {
        escaper_.append(out_, node.text, Spaces::collapse, Direction::right_to_left);
        continue;
      }
      const bool is_link = node.is_link() || node.kind == Kind::web_link;
      if (is_reversed) out_ += "\\ltr{";
      if (is_link) start_link(node);
      inline_node(node);
      if (is_link) out_ += '}';
      if (is_reversed) out_ += '}';
    }
    if (is_reversed) out_ += '}';
  }

  void start_link(const ManualNode& node) {
    if (node.is_link()) {
      out_.append("\\hyperlink{").append(node.target->id).append("}{");
      return;
    }
    out_ += "\\href{";
    for (const char c : node.text) out_.append(c == '#' || c == '%' || c == '&' ? "\\" : "") += c;
    out_ += "}{";
  }

  void inline_node(const ManualNode& node) {
    const auto [before, after] = manual::delimiters(node.kind);
    switch (node.kind) {
      case Kind::text:
        if (lines_.empty()) {
          escaper_.append(out_, node.text);
        } else {
          underline_words(node.text);
        }
        return;
      case Kind::underline:
      case Kind::strike:
        lines_.push_back(node.kind == Kind::strike ? "\\struck{" : "\\underline{");
        inlines(node);
        lines_.pop_back();
        return;
      case Kind::footnote:
        if (late_notes_ == nullptr) {
          footnote("\\footnote", node);
          return;
        }
        late_notes_->push_back(&node);
        out_ += "\\protect\\footnotemark{}";
        return;
      case Kind::image: image(node); return;
      case Kind::bookmark: anchor(node.anchor); return;
      case Kind::line_break: out_ += "\\leavevmode\\newline{}"; return;
      default: break;
    }
    if (node.kind > Kind::text) {
      braced(command_of(node.kind), fmt::format("{}{}{}", before, node.text, after));
      return;
    }

    out_.append(command_of(node.kind)) += '{';
    inlines(node);
    out_ += '}';
  }

  /// This goes word by word, since TeX cannot break what has a line under or through it.
  void underline_words(std::string_view text) {
    while (!text.empty()) {
      const std::string_view word = text.substr(0, std::min(text.find(' '), text.size() - 1) + 1);
      escaper_.append(out_.append(join(lines_, "")), word);
      out_.append(lines_.size(), '}').append("\\allowbreak{}");
      text.remove_prefix(word.size());
    }
  }

  void footnote(std::string_view command, const ManualNode& node) {
    out_.append(command).append("{\\raggedright ");
    ++boxes_;
    cell(node);
    --boxes_;
    out_ += '}';
  }

  /// Warns if it cannot.
  bool can_show(const manual::Image& image) {
    if (image.media_type == "image/png" || image.media_type == "image/jpeg") return true;
    diagnostics_.add({Code::missing_image, image.at,
                      image.at.text == nullptr
                          ? "LaTeX cannot show the logo, and leaves it out"
                          : "LaTeX cannot show this image, so its description stands in for it",
                      image.is_remote() ? "save it beside the ODD, and give its path"
                                        : "save it as PNG or JPEG"});
    return false;
  }

  void image(const ManualNode& node) {
    const auto [image, width] = *node.picture;
    if (can_show(*image)) {
      out_ += fmt::format(R"(\protect\includegraphics[width={:.3f}\linewidth]{{{}/{}}})",
                          width / manual::Picture::line_width, image_folder_, image->file_name);
      return;
    }
    if (image->is_remote()) start_link({.kind = Kind::web_link, .text = image->url});
    braced("\\emph", manual::stand_in_for(node.text.empty() ? image->file_name : node.text,
                                          manual_.language));
    if (image->is_remote()) out_ += '}';
  }

  const manual::Manual& manual_;
  std::string_view image_folder_;
  Diagnostics& diagnostics_;
  TexEscaper escaper_;
  std::string out_;
  std::vector<const manual::Anchor*> pending_;
  std::vector<const ManualNode*>* late_notes_ = nullptr;
  StringViews lines_;  ///< These commands draw the lines under or through the text at hand.
  std::size_t level_ = 0;
  unsigned boxes_ = 0;
};

}  // namespace

std::string latex(const manual::Manual& manual, std::string_view image_folder,
                  std::string_view own_preamble, Diagnostics& diagnostics) {
  return LatexWriter(manual, image_folder, diagnostics).document(own_preamble);
}

}  // namespace oddsmith::manual_writers
