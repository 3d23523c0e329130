#pragma once

#include <vector>

#include "core/diagnostics/message.hpp"

/// This header turns a "did you mean" into edits of the text.
namespace oddsmith {

/// Looks for the written word at a location, then in the tag there, and then in that element's
/// content. The name of an element is replaced in both of its tags.
///
/// There is no fix if the file does not spell the word out, as when an entity supplies it. With no
/// location, the word is an argument of the call, and the fix has only its title.
std::vector<Fix> make_fixes(const Correction& correction, SourceLocation at);

}  // namespace oddsmith
