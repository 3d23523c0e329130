#pragma once

#include <map>
#include <unordered_map>

#include "base/unique_names.hpp"
#include "manual/table_grid.hpp"

namespace oddsmith::render::word {

/// One of the XML files of the package, with the links and images that it refers to.
struct Part {
  using Relation = std::pair<std::string, std::string>;  ///< Its type and its target.

  std::string xml;
  std::map<Relation, std::size_t> relations;

  /// The id of a relationship.
  std::string relate(std::string_view type, std::string_view target);
};

/// Prints the nodes of a manual as WordprocessingML, which has no nesting: each paragraph and each
/// run says all about itself.
class Text {
 public:
  explicit Text(const manual::Manual& manual);

  Part document;
  Part footnotes;
  std::vector<unsigned> list_levels;

 private:
  using Node = manual::Node;

  struct Setting {
    std::string_view style = "BodyText";
    std::string_view language;
    int indent = 0;
    int width;
    unsigned list_level = 0;
    unsigned heading_level = 0;
    bool is_bold = false;
    bool is_note = false;  ///< Its style stays, whatever lists it holds.
  };
  struct Look {
    std::string_view style;
    std::string_view language;
    unsigned marks = 0;  ///< From mark_of().
    bool is_link = false;
    bool is_listing = false;
    bool is_heading = false;
  };
  /// What the next paragraph starts with: a bullet, a term, the number of a note.
  struct Lead {
    std::string numbering;
    int hanging = 0;
    const Node* term = nullptr;
    bool has_note_number = false;

    bool is_due() const { return !numbering.empty() || term != nullptr || has_note_number; }
  };

  static unsigned mark_of(manual::Kind kind) {
    return 1U << (static_cast<unsigned>(kind) - static_cast<unsigned>(manual::Kind::span));
  }

  void title_page();
  void contents();
  void contents_line(const Node& section, std::string_view style, std::string_view before);

  void block(const Node& node, Setting setting);
  void blocks(std::span<const Node> nodes, const Setting& setting);

  void division(const Node& node, Setting setting);
  void list(const Node& node, Setting setting);
  void fields(const Node& node, Setting setting);
  void table(const Node& node, const Setting& setting);
  void cell(const manual::TableGrid::Slot& slot, int width, const Setting& setting);
  void paragraph(std::span<const Node> content, const Setting& setting, std::string_view more = {});
  void settle_lead(const Setting& setting);

  void inline_node(const Node& node, Look look);
  void link(const Node& node, Look look);
  void run(std::string_view text, const Look& look);
  void image(const Node& node);
  void footnote(const Node& node);
  void bookmark(const manual::Anchor& anchor);
  const std::string& name_of(const manual::Anchor& anchor);

  std::string& out() { return part_->xml; }

  const manual::Manual& manual_;
  Part* part_ = &document;
  Lead lead_;
  std::vector<const manual::Anchor*> waiting_anchors_;
  std::unordered_map<const manual::Anchor*, std::string> bookmarks_;
  UniqueNames bookmark_names_;
  unsigned heading_numbers_ = 0;
  unsigned serial_ = 0;
  unsigned notes_ = 0;
  int room_ = 0;  ///< The width of the paragraph at hand.
  bool starts_page_ = false;
  bool is_after_space_ = true;
};

}  // namespace oddsmith::render::word
