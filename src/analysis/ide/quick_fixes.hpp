#pragma once

#include "analysis/ide/document.hpp"

/// This header finds the changes that would mend an error.
namespace oddsmith::ide {

struct QuickFix {
  std::string title;
  std::vector<FileEdit> edits;
};

/// Returns the diagnostic's own fixes, and then those that add what is missing.
std::vector<QuickFix> quick_fixes(const Document& document, const Diagnostic& diagnostic,
                                  DocumentStore& store);

/// This is an action of the ODD editor, by the names of its fields.
struct OddChange {
  std::string title;
  std::map<std::string, std::string, std::less<>> action;
};

/// Returns the change to the ODD that would allow a value which a closed list lacks.
std::optional<OddChange> change_to_allow_value(const Document& document,
                                               const Diagnostic& diagnostic);

/// Returns one level of indentation, as an element and its parent show it.
std::string_view indentation_unit(const Document& document, const ElementSyntax* element);

}  // namespace oddsmith::ide
