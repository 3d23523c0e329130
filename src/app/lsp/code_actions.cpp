#include <fmt/core.h>

#include "analysis/ide/wrap.hpp"
#include "app/lsp/features.hpp"
#include "app/lsp/protocol_types.hpp"
#include "app/workspace/allow_value.hpp"

namespace oddsmith::lsp {
namespace {

/// A selection of the whole text gets the fixes of its first errors only.
constexpr std::size_t most_fixed_errors = 20;

/// A kind such as "refactor" stands for all that start with it.
bool is_asked_for(std::string_view kind, const Json& parameters) {
  const Json& only = find_at(parameters, "/context/only");
  return only.empty() || std::any_of(only.begin(), only.end(), [&](const Json& each) {
           return each.is_string() && kind.starts_with(each.get<std::string>());
         });
}

void add_download(const DocumentRequest& request, const Json& diagnostic, Json& actions) {
  const std::string whole = request.workspace.whole_of(request.document.path());
  const auto urls = request.workspace.project_of(whole).refused_downloads(whole);
  if (urls.empty()) return;
  const std::string title = fmt::format("Download {}", join(urls, " and "));
  actions.push_back({{"title", title},
                     {"kind", quick_fix_kind},
                     {"diagnostics", Json::array({diagnostic})},
                     {"command",
                      {{"title", title},
                       {"command", download_command},
                       {"arguments", {request.uris.uri_of(request.document.path())}}}}});
}

void add_fixes(const DocumentRequest& request, const ide::Finding& finding, Json& actions) {
  const Diagnostic& diagnostic = finding.diagnostic;
  std::vector<ide::QuickFix> fixes =
      ide::quick_fixes(request.document, diagnostic, request.workspace);
  if (auto fix = workspace::allow_value_in_odd(request.document, diagnostic, request.workspace))
    fixes.push_back(std::move(*fix));
  const Json subject =
      diagnostic_json(finding, &request.document.file(), request.workspace, request.uris);
  for (const ide::QuickFix& each : fixes)
    actions.push_back({{"title", each.title},
                       {"kind", quick_fix_kind},
                       {"diagnostics", Json::array({subject})},
                       {"edit", workspace_edit_json(each.edits, request.uris)}});
  if (has_code(diagnostic, Code::outside_root) || has_code(diagnostic, Code::bad_schema))
    add_download(request, subject, actions);
}

void add_quick_fixes(const DocumentRequest& request, ide::Range range, Json& actions) {
  const ide::TextDocument& file = request.document.file();
  const Place selected = file.place_of(range);
  std::size_t count = 0;
  for (const ide::Finding* each : request.session.findings_in(file.path())) {
    // In some editors people ask from anywhere on the line.
    const Place& place = each->diagnostic.place;
    if (place.line > selected.end_line ||
        std::max({place.line, place.end_line, 1U}) < selected.line)
      continue;
    const bool is_near = file.range_of(place).touches(range) ||
                         find_at(request.parameters, "/context/diagnostics").empty();
    if (is_near && ++count <= most_fixed_errors) add_fixes(request, *each, actions);
  }
}

void add_wrappers(const DocumentRequest& request, ide::Range range, Json& actions) {
  for (const ide::Wrapper& wrapper : ide::find_wrappers(request.document, range)) {
    std::vector<ide::FileEdit> edits;
    edits.reserve(wrapper.edits.size());
    for (const ide::Replacement& each : wrapper.edits)
      edits.push_back(request.document.file().edit_of(each));
    actions.push_back({{"title", fmt::format("Wrap in <{}>", wrapper.name)},
                       {"kind", wrap_kind},
                       {"edit", workspace_edit_json(edits, request.uris)},
                       {"data", {{"name", wrapper.name}, {"description", wrapper.description}}}});
  }
}

}  // namespace

bool is_automatic(const Json& parameters) {
  constexpr int automatic = 2;
  return find_at(parameters, "/context/triggerKind") == automatic;
}

Json code_actions(const DocumentRequest& request) {
  const ide::Range range = read_range(request.parameters.at("range"), request.document.file());
  Json actions = Json::array();
  if (is_asked_for(quick_fix_kind, request.parameters) &&
      !request.session.is_outdated(request.document.path()))
    add_quick_fixes(request, range, actions);
  // There may be a hundred, so they come only when someone asks.
  if (is_asked_for(wrap_kind, request.parameters) && !is_automatic(request.parameters))
    add_wrappers(request, range, actions);
  return actions;
}

}  // namespace oddsmith::lsp
