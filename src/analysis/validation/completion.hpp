#pragma once

#include "analysis/validation/matcher.hpp"

/// This header finds what a schema allows at the cursor in an unfinished document, for completion
/// in an editor.
namespace oddsmith::validation {

/// Lists what may come next at a place in a document.
struct Completions {
  struct Completion {
    NameClass names;
    const Spec* spec = nullptr;  ///< It is set for an element that an ODD declares.
    std::string_view description;
    bool is_required = false;  ///< It is among those of which one must come.
    StringViews values;        ///< For an attribute, these are the values that its list names.
  };

  std::vector<Completion> elements;
  std::vector<Completion> attributes;  ///< These are offered only inside a start tag.
  StringViews values;                  ///< These may be the content of the element.
  bool allows_text = false;
  bool allows_end = false;
};

/// `before` is a document up to the cursor, in UTF-8, and `uri` where that document lives. Errors
/// in it are ignored. The result points into the validator's schema.
Completions complete(std::string_view before, const std::string& uri, ValidatorState& validator,
                     xml::ResourceLoader& loader);

}  // namespace oddsmith::validation
