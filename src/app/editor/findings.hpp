#pragma once

#include "app/editor/views.hpp"

/// This header gives the page what `check` finds in the open ODD, and applies the fixes.
namespace oddsmith::editor {

Json findings_view(Session& session);
Json report_lines_view(const std::vector<commands::ReportLine>& lines, const Session& session);

/// The two numbers count as in the view, so the ODD must not have changed since that was made.
void apply_fix(Session& session, std::size_t diagnostic, std::size_t fix);

}  // namespace oddsmith::editor
