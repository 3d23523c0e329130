#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics/source_location.hpp"
#include "output/manual/i18n.hpp"

/// A manual in no format. Its nodes are immutable and live in the xml::Arena of the run, so copying
/// one shares all below it.
namespace oddsmith::manual {

/// A place that links can lead to.
struct Anchor {
  /// Unique whatever the case of its letters, and fit to be a file name, an xml:id or a TeX label.
  std::string_view id;
  /// The chapter or entry that holds it. While this is null, a link to it is printed as its text.
  const Anchor* page = nullptr;
};

struct Image {
  std::string_view file_name;
  std::string_view media_type;
  std::string_view bytes;
  double width = 0;  ///< In pixels.
  double height = 0;
  SourceLocation at;  ///< Where it is first named.
};

/// An image where it is shown.
struct Picture {
  const Image* image;
  double width;  ///< In CSS pixels, of which a line of text has `line_width`.

  static constexpr double line_width = 600;
};

enum class Kind : std::uint8_t {
  // Divisions. The first child is the heading.
  section,  ///< Its text is its number.
  entry,    ///< Its text says what sort of thing it is about.
  part,     ///< Not in the contents. Its text is its heading in English.

  // Blocks that hold blocks.
  bullet_list,
  numbered_list,
  plain_list,
  item,
  glossary,  ///< Terms and definitions by turns.
  fields,    ///< The same, with terms so short that they can stand in a column.
  definition,
  table,
  row,
  cell,
  header_cell,
  figure,
  quotation,
  box,
  warning,
  details,  ///< A paragraph, and then blocks that only repeat what it links to.

  // Blocks that hold inlines.
  heading,
  paragraph,
  term,
  caption,
  listing,  ///< Its white space counts. Its text, if any, is a caution.
  diagram,  ///< It holds nothing, and has a model.

  // Inlines that hold inlines.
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
  web_link,  ///< Its text is the address.
  names,     ///< A list of them, to be set apart by the renderer.

  footnote,  ///< It holds blocks.

  // Inlines that are their text. Those with a target are links.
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
  std::uint16_t columns = 1;  ///< That a cell spans.
  std::uint16_t rows = 1;
  std::string_view text;
  std::span<const ManualNode> children;
  std::string_view language;  ///< Empty unless it may differ from that around it.
  Anchor* anchor = nullptr;   ///< Of a division, a block or a mark.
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

/// A content model or a datatype as a reader should see it.
struct ContentModelView {
  enum class Shape : std::uint8_t { leaf, sequence, choice, interleave, frame };

  Shape shape = Shape::leaf;
  ManualNode label;  ///< Of a leaf or a frame.
  std::span<const ContentModelView> parts;
  unsigned min = 1;
  unsigned max = 1;  ///< Or `unbounded`.

  static constexpr unsigned unbounded = ~0U;
};

struct Manual {
  Language language = Language::english();
  std::string_view title;
  std::string_view subtitle;
  Anchor* home = nullptr;
  ManualNodes title_page;  ///< Paragraphs below the title.
  ManualNodes opening;     ///< The blocks before the first chapter.
  ManualNodes front;
  ManualNodes body;
  ManualNodes back;
  ManualNodes reference;
  std::vector<const Image*> images;

  /// All of the four kinds, in order.
  ManualNodes chapters() const;
};

/// Without markup and footnotes, on one line.
std::string plain_text(std::span<const ManualNode> nodes);
inline std::string plain_text(const ManualNode& node) { return plain_text({&node, 1}); }

/// "2.1 Title"
std::string numbered_title(const ManualNode& division);

ManualNodes children_of_kind(const ManualNode& parent, Kind kind);

/// What stands before and after the text of a name: angle brackets for an element, and so on.
std::pair<std::string_view, std::string_view> delimiters(Kind kind);

}  // namespace oddsmith::manual
