#pragma once

#include <map>
#include <unordered_map>

#include "core/base/unique_names.hpp"
#include "core/diagnostics/diagnostics.hpp"
#include "output/manual/direction.hpp"
#include "output/manual/table_grid.hpp"

/// This header writes the body and the footnotes of a Word manual (ECMA-376, part 1, clause 17).
namespace oddsmith::manual_writers::word {

/// This is one of the XML files of the package, with the links and images that it refers to.
struct PackagePart {
  /// A relation has a type and a target.
  using Relation = std::pair<std::string, std::string>;

  std::string xml;
  std::map<Relation, std::size_t> relations;

  /// Returns the id of the relationship.
  std::string add_relationship(std::string_view type, std::string_view target);
};

/// Prints the nodes of a manual as WordprocessingML, which has no nesting: each paragraph and each
/// run says all about itself.
class DocxBodyWriter {
 public:
  DocxBodyWriter(const manual::Manual& manual, Diagnostics& diagnostics);

  PackagePart document;
  PackagePart footnotes;
  std::vector<unsigned> list_levels;

 private:
  using ManualNode = manual::ManualNode;

  struct ParagraphStyle {
    std::string_view style = "BodyText";
    std::string_view language;
    int indent = 0;
    int width;
    unsigned list_level = 0;
    unsigned heading_level = 0;
    bool is_bold = false;
    bool is_note = false;  ///< Its style stays, whatever lists it holds.
  };
  struct RunStyle {
    std::string_view style;
    std::string_view language;
    unsigned marks = 0;  ///< These are bits from mark_of().
    bool is_link = false;
    bool is_listing = false;
    bool is_heading = false;
    manual::Direction around = manual::Direction::left_to_right;
  };
  /// This is what the next paragraph starts with: a bullet, a term or the number of a note.
  struct PendingMarker {
    std::string numbering;
    int hanging = 0;
    const ManualNode* term = nullptr;
    bool has_note_number = false;

    bool is_due() const { return !numbering.empty() || term != nullptr || has_note_number; }
  };

  static unsigned mark_of(manual::Kind kind) {
    return 1U << (static_cast<unsigned>(kind) - static_cast<unsigned>(manual::Kind::span));
  }

  void title_page();
  void contents();
  void contents_line(const ManualNode& section, std::string_view style, std::string_view before);

  void block(const ManualNode& node, ParagraphStyle paragraph_style);
  void blocks(std::span<const ManualNode> nodes, const ParagraphStyle& paragraph_style);

  void division(const ManualNode& node, ParagraphStyle paragraph_style);
  void list(const ManualNode& node, ParagraphStyle paragraph_style);
  void fields(const ManualNode& node, ParagraphStyle paragraph_style);
  void table(const ManualNode& node, const ParagraphStyle& paragraph_style);
  void cell(const manual::TableGrid::Slot& slot, int width, const ParagraphStyle& paragraph_style);
  void paragraph(std::span<const ManualNode> content, const ParagraphStyle& paragraph_style,
                 std::string_view more = {});
  void flush_marker(const ParagraphStyle& paragraph_style);

  void inline_node(const ManualNode& node, RunStyle run_style);
  void link(const ManualNode& node, RunStyle run_style);
  void run(std::string_view text, const RunStyle& run_style);
  void run_in_direction(std::string_view text, const RunStyle& run_style,
                        manual::Direction direction);
  void stand_in(const ManualNode& image, const RunStyle& run_style);
  void image(const ManualNode& node);
  void footnote(const ManualNode& node);
  void bookmark(const manual::Anchor& anchor);
  const std::string& name_of(const manual::Anchor& anchor);

  std::string& out() { return part_->xml; }

  const manual::Manual& manual_;
  Diagnostics& diagnostics_;
  PackagePart* part_ = &document;
  PendingMarker marker_;
  std::vector<const manual::Anchor*> pending_anchors_;
  std::unordered_map<const manual::Anchor*, std::string> bookmarks_;
  UniqueNames bookmark_names_;
  unsigned heading_numbers_ = 0;
  unsigned serial_ = 0;
  unsigned notes_ = 0;
  int room_ = 0;  ///< This is the width of the paragraph at hand.
  bool starts_page_ = false;
  bool is_after_space_ = true;
};

}  // namespace oddsmith::manual_writers::word
