#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics/source_location.hpp"
#include "output/manual/i18n.hpp"

/// This header defines the tree of a manual, which belongs to no output format. Its nodes are
/// immutable and live in the xml::Arena of the run, so a copy of one shares all that is below it.
namespace oddsmith::manual {

/// This is a place that links can lead to.
struct Anchor {
  /// It is unique whatever the case of its letters, and fit to be a file name, an xml:id or a TeX
  /// label.
  std::string_view id;
  /// This is the chapter or entry that holds it. While this is null, a link to it is printed as its
  /// text.
  const Anchor* page = nullptr;
  /// This is the id that the TEI Stylesheets give the same place, if any. Old links use it.
  std::string_view alias;
};

struct Image {
  std::string_view file_name;
  std::string_view media_type;
  std::string_view bytes;
  double width = 0;  ///< The size is in pixels.
  double height = 0;
  SourceLocation at;  ///< This is where it is first named.
  /// An image on the web has only its address, since it is not downloaded.
  std::string_view url;

  bool is_remote() const { return !url.empty(); }
};

/// This is an image at one place where it is shown.
struct Picture {
  const Image* image;
  /// It is in CSS pixels, of which a line of text has `line_width`. It is 0 where it is not known.
  double width;

  static constexpr double line_width = 600;
};

enum class Kind : std::uint8_t {
  // These are divisions. The first child is the heading.
  section,  ///< Its text is its number.
  entry,    ///< Its text says what kind of spec it is about.
  part,     ///< It is not in the contents. Its text is its heading in English.

  // These blocks hold blocks.
  bullet_list,
  numbered_list,
  plain_list,
  item,
  glossary,  ///< It holds terms and definitions by turns.
  fields,    ///< It is a glossary whose terms are so short that they can stand in a column.
  definition,
  table,
  row,
  cell,
  header_cell,
  figure,
  quotation,
  box,
  warning,
  details,  ///< It holds a paragraph, and then blocks that only repeat what it links to.

  fold,  ///< It holds a paragraph, and then blocks that a screen shows only on request.
  // These blocks hold inlines.
  heading,
  paragraph,
  term,
  caption,
  listing,  ///< Its white space counts. Its text, if any, is a caution.
  diagram,  ///< It holds nothing, and has a model.

  // These inlines hold inlines.
  span,
  emphasis,
  strong,
  underline,
  strike,
  small_caps,
  superscript,
  subscript,
  code,
  link,
  web_link,  ///< Its text is the URL.
  names,     ///< It holds names, which the writer sets apart.

  footnote,  ///< It holds blocks.

  // These inlines are their text. Those with a target are links.
  text,
  element,
  attribute,
  value,
  name,
  badge,
  tag_token,
  attribute_token,
  value_token,
  comment_token,

  image,  ///< Its text describes it.
  line_break,
  bookmark,  ///< It only bears an anchor.
};

struct ContentModelView;

struct ManualNode {
  Kind kind = Kind::text;
  std::uint16_t columns = 1;  ///< These count the columns and rows that a cell spans.
  std::uint16_t rows = 1;
  std::string_view text;
  std::span<const ManualNode> children;
  /// It is empty unless it may differ from the language around the node.
  std::string_view language;
  Anchor* anchor = nullptr;  ///< A division, a block or a bookmark may have one.
  const Anchor* target = nullptr;
  const Picture* picture = nullptr;
  const ContentModelView* model = nullptr;

  bool is_division() const { return kind <= Kind::part; }
  bool is_block() const { return kind < Kind::span; }
  bool is_link() const { return target != nullptr && target->page != nullptr; }

  const ManualNode& heading() const { return children.front(); }
  std::span<const ManualNode> body() const { return children.subspan(1); }
};

using ManualNodes = std::vector<ManualNode>;

/// This is a content model or a datatype as a reader should see it.
struct ContentModelView {
  enum class Shape : std::uint8_t { leaf, sequence, choice, interleave, frame };

  Shape shape = Shape::leaf;
  ManualNode label;  ///< A leaf or a frame has a label.
  std::span<const ContentModelView> parts;
  unsigned min = 1;
  unsigned max = 1;  ///< It may be `unbounded`.

  static constexpr unsigned unbounded = ~0U;
};

struct Manual {
  Language language = Language::english();
  std::string_view title;
  std::string_view subtitle;
  Anchor* home = nullptr;
  const Picture* logo = nullptr;
  std::string_view project_url;
  std::string_view footer;
  /// Without such text, no writer needs to ask for the direction of a node.
  bool has_right_to_left_text = false;
  ManualNodes title_page;  ///< These paragraphs stand below the title.
  ManualNodes opening;     ///< These blocks stand before the first chapter.
  ManualNodes front;
  ManualNodes body;
  ManualNodes back;
  ManualNodes reference;
  std::vector<const Image*> images;

  /// Returns the chapters of the front, the body, the back and the reference, in that order.
  ManualNodes chapters() const;
};

/// Where a manual is many files, each chapter and each entry has one.
struct PageContent {
  const ManualNode* division;
  const Anchor* chapter;  ///< The page is this chapter, or belongs to it.
};

std::vector<PageContent> split_into_pages(const ManualNodes& chapters);

/// Returns the text without markup and footnotes, on one line.
std::string plain_text(std::span<const ManualNode> nodes);
inline std::string plain_text(const ManualNode& node) { return plain_text({&node, 1}); }

/// Returns a title in the form "2.1 Title".
std::string numbered_title(const ManualNode& division);

ManualNodes children_of_kind(const ManualNode& parent, Kind kind);

/// Returns "[Image: description]", which stands in for an image that a format cannot show.
std::string stand_in_for(std::string_view description, Language language);

/// Returns what stands before and after the text of a name: angle brackets for an element, and so
/// on.
std::pair<std::string_view, std::string_view> delimiters(Kind kind);

}  // namespace oddsmith::manual
