#pragma once

#include <string>
#include <unordered_map>

#include "core/xml/node.hpp"

/// This header numbers the sections, figures and tables of a document.
namespace oddsmith::manual {

/// Returns whether this is a div, or one of div1 to div7, that has a heading. A division without
/// one only groups its content.
bool is_section(const xml::Node& node);

/// Returns whether this is a front, a body or a back, or holds them.
bool is_text_structure(const xml::Node& node);

/// Sections count 1, 1.1 in the body and A, A.1 in the back, and not at all in the front.
class Numbering {
 public:
  explicit Numbering(const xml::Node& document);

  /// Returns an empty string if the node has no number.
  std::string_view of(const xml::Node& node) const;

  /// Returns whether it is a section of the text, and not one inside a note, say.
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
