#pragma once

#include "analysis/ide/document.hpp"
#include "analysis/ide/snippet.hpp"

/// This header finds what may be typed at a cursor.
namespace oddsmith::ide {

struct CompletionItem {
  enum class Kind { element, end_tag, attribute, value, pointer, file, odd_name };
  /// What is required comes first in a list.
  enum class Rank { required, usual, unlikely };

  Kind kind;
  std::string label;
  Snippet insertion;
  std::string detail;
  std::string description;
  Rank rank = Rank::usual;
  /// After it is inserted, there is more to choose at once.
  bool leads_on = false;
  /// This keeps the end tag in step with a new name.
  std::optional<Replacement> other_edit;
};

struct Completions {
  Range replaced;
  std::vector<CompletionItem> items;
  bool is_incomplete = false;  ///< More typing may bring other items.
};

Completions complete(const Document& document, std::size_t offset, DocumentStore& store);

}  // namespace oddsmith::ide
