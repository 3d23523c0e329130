#pragma once

#include <string>
#include <unordered_map>

#include "core/xml/node.hpp"

namespace oddsmith::manual {

/// A div, or one of div1 to div7, that has a heading. One without only groups its content.
bool is_section(const xml::Node& node);

/// Whether this is a front, a body or a back, or holds them.
bool is_text_structure(const xml::Node& node);

/// The numbers of the sections, figures and tables of a document. Sections count 1, 1.1 in the body
/// and A, A.1 in the back, and not at all in the front.
class Numbering {
 public:
  explicit Numbering(const xml::Node& document);

  /// Empty if it has none.
  std::string_view of(const xml::Node& node) const;

  /// Whether it is a section of the text, and not one inside a note, say.
  bool has_section(const xml::Node& node) const {
    return is_section(node) && numbers_.contains(&node);
  }

 private:
  enum class Style { none, digits, letters };
  struct Level {
    Style style;
    std::string prefix;
    unsigned count = 0;
  };

  Level& level_for(const xml::Node& matter);
  void number_sections(const xml::Node& parent, Level& level);
  void number_floats(const xml::Node& document);

  std::unordered_map<const xml::Node*, std::string> numbers_;
  Level front_{Style::none};
  Level body_{Style::digits};
  Level back_{Style::letters};
};

}  // namespace oddsmith::manual
