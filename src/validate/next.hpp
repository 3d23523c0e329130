#pragma once

#include "validate/matcher.hpp"

namespace oddsmith::validation {

/// What may come next at a place in a document.
struct Choices {
  struct Choice {
    NameClass names;
    const Spec* spec = nullptr;  ///< Of an element that an ODD declares.
    std::string_view description;
    bool is_needed = false;  ///< It is among those of which one must come.
    Words values;            ///< Of an attribute: those that its list names.
  };

  std::vector<Choice> elements;
  std::vector<Choice> attributes;  ///< Only inside a start tag.
  Words values;                    ///< As the content of the element.
  bool allows_text = false;
  bool allows_end = false;
};

/// `before` is a document up to the cursor, in UTF-8, and `address` where that document lives.
/// Errors in it are passed over. The result points into the bench's rules.
Choices what_may_come_next(std::string_view before, const std::string& address, Workbench& bench,
                           xml::Loader& loader);

}  // namespace oddsmith::validation
