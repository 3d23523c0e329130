#pragma once

#include "analysis/ide/attribute_info.hpp"

/// This header describes the name, the value or the pointer at a cursor.
namespace oddsmith::ide {

/// All but the range is plain text, and any part but the title may be empty.
struct Hover {
  Range range;
  std::string title;   ///< This is written as in a document: "<p>", "@rend" or "#anna".
  std::string detail;  ///< This says in a few words what it is, or where it is from.
  std::string description;
  std::string allowed;  ///< This is a sentence on the values, which the list may go on from.
  std::vector<ValueInfo> values;
  std::string example;  ///< This is XML.
};

std::optional<Hover> hover(const Document& document, std::size_t offset, DocumentStore& store);

}  // namespace oddsmith::ide
