#include "app/workspace/allow_value.hpp"

#include "core/base/uri.hpp"
#include "core/xml/encoding.hpp"
#include "odd/patch/edit.hpp"

namespace oddsmith::workspace {
namespace {

/// It splits no character and no CRLF, since an editor has no position inside either.
ide::Replacement smallest_replacement(std::string_view before, std::string_view after) {
  auto [head, tail] = shared_ends(before, after);
  const auto splits = [&](std::size_t offset) {
    return offset > 0 && offset < before.size() &&
           (is_utf8_continuation(before[offset]) || before.substr(offset - 1, 2) == "\r\n");
  };
  while (splits(head)) --head;
  while (splits(before.size() - tail)) --tail;
  return {{head, before.size() - tail},
          std::string(after.substr(head, after.size() - tail - head))};
}

}  // namespace

std::optional<ide::QuickFix> allow_value_in_odd(const ide::Document& document,
                                                const Diagnostic& diagnostic,
                                                Workspace& workspace) try {
  const auto change = ide::change_to_allow_value(document, diagnostic);
  if (!change) return std::nullopt;
  const std::string whole = workspace.whole_of(document.path());
  ProjectState& project = workspace.project_of(whole);
  const std::string uri = project.grammar_of(whole).second;
  const auto odd = scheme_of(uri).empty() ? workspace.read(workspace.find_file(uri)) : nullptr;
  if (!odd) return std::nullopt;

  const patch::Compiler compile = [&](patch::OddTexts texts) {
    return project.compile_odd(odd->path(), std::move(texts.main), workspace.files());
  };
  const std::string_view mark = odd->text().starts_with(xml::utf8_bom) ? xml::utf8_bom : "";
  const auto changed =
      patch::apply(patch::Edit(change->action),
                   compile({std::string(odd->text().substr(mark.size()))}), compile);
  return ide::QuickFix{
      change->title,
      {odd->edit_of(smallest_replacement(odd->text(), std::string(mark) + changed->texts.main))}};
} catch (const DiagnosticError&) {
  return std::nullopt;
}

}  // namespace oddsmith::workspace
