#pragma once

#include "analysis/validation/matcher.hpp"

namespace oddsmith::validation {

/// What may come next at a place in a document.
struct Completions {
  struct Completion {
    NameClass names;
    const Spec* spec = nullptr;  ///< Of an element that an ODD declares.
    std::string_view description;
    bool is_required = false;  ///< It is among those of which one must come.
    StringViews values;        ///< Of an attribute: those that its list names.
  };

  std::vector<Completion> elements;
  std::vector<Completion> attributes;  ///< Only inside a start tag.
  StringViews values;                  ///< As the content of the element.
  bool allows_text = false;
  bool allows_end = false;
};

/// `before` is a document up to the cursor, in UTF-8, and `uri` where that document lives.
/// Errors in it are passed over. The result points into the bench's rules.
Completions complete(std::string_view before, const std::string& uri, ValidatorState& validator,
                     xml::ResourceLoader& loader);

}  // namespace oddsmith::validation
