#pragma once

#include "core/diagnostics/message.hpp"

/// This header turns a "did you mean" into edits of the text.
namespace oddsmith {

/// Looks for the written word at a location, then in the tag there, and then in that element's
/// content. The name of an element is replaced in both of its tags.
///
/// The fix has a title and no edits if the file does not spell the word out there, because it comes
/// from an entity or from an argument of the call.
Fix make_fix(const Correction& correction, SourceLocation at);

}  // namespace oddsmith
