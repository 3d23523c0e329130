#pragma once

#include "analysis/ide/quick_fixes.hpp"
#include "app/workspace/workspace.hpp"

/// This header makes the fix that changes an ODD, so that it allows a value of a document.
namespace oddsmith::workspace {

/// Returns nothing if the ODD is not one of the workspace, or if its editor refuses the change.
std::optional<ide::QuickFix> allow_value_in_odd(const ide::Document& document,
                                                const Diagnostic& diagnostic, Workspace& workspace);

}  // namespace oddsmith::workspace
