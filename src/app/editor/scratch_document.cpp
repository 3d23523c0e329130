#include "app/editor/scratch_document.hpp"

#include "analysis/ide/check_past_faults.hpp"
#include "analysis/ide/completion.hpp"
#include "analysis/ide/hover.hpp"
#include "analysis/validation/constraints.hpp"
#include "analysis/validation/document.hpp"
#include "app/commands/make_resolver.hpp"
#include "core/xml/unsaved_text.hpp"

namespace oddsmith::editor {

ScratchDocument::ScratchDocument(Session& session, std::string text)
    : session_(session),
      file_(std::make_shared<ide::TextDocument>(
          (session.folder() / "the document").normalized().string(), std::move(text))),
      validator_(session.loaded_schema()) {}

std::unique_ptr<ide::Document> ScratchDocument::open(const std::string& /*path*/) {
  return std::make_unique<ide::Document>(file_, ide::SchemaContext{&validator_});
}

std::vector<Diagnostic> ScratchDocument::check() {
  constexpr std::size_t max_errors = 200;
  const SourceOptions sources = session_.request().sources;
  const auto resolver_for = [&](Host& host) {
    return commands::make_resolver(
        host, {.sources = sources, .downloads = commands::Downloads::forbidden});
  };
  OverlayHost host(session_.sandbox(), {{path(), xml::as_utf8_file(file_->text())}});
  auto resolver = resolver_for(host);
  const validation::Constraints constraints(session_.loaded_schema(), "", resolver);
  const auto validate = [&](Host& files) {
    auto loader = resolver_for(files);
    schematron::Checker checker(constraints.schema());
    return validate_document(path(), &validator_, loader, {max_errors, true, &checker}).diagnostics;
  };
  const auto repair = [&](const std::string& name) -> std::optional<ide::RepairedFile> {
    if (name != path()) return std::nullopt;
    return ide::RepairedFile{file_, {open(name)->tree(), ide::Repair::Unit::document}};
  };
  std::vector<Diagnostic> diagnostics;
  for (ide::Finding& each : ide::check_past_faults(validate, host, repair))
    diagnostics.push_back(std::move(each.diagnostic));
  for (Diagnostic& each : constraints.warnings()) diagnostics.push_back(std::move(each));
  return diagnostics;
}

Json ScratchDocument::range_view(ide::Range range) const {
  return {{"from", ide::count_utf16(file_->text().substr(0, range.start))},
          {"to", ide::count_utf16(file_->text().substr(0, range.end))}};
}

Json ScratchDocument::complete(std::size_t offset) {
  const ide::Completions completions =
      ide::complete(*open(path()), ide::offset_after_utf16(file_->text(), offset), *this);
  Json view = range_view(completions.replaced);
  view["items"] = Json::array();
  for (const ide::CompletionItem& each : completions.items) {
    Json parts = Json::array();
    for (const ide::Snippet::Part& part : each.insertion.parts())
      parts.push_back({{"text", part.text}, {"isTabStop", part.is_tab_stop}});
    Json other_edit;
    if (each.other_edit) {
      other_edit = range_view(each.other_edit->range);
      other_edit["insert"] = each.other_edit->text;
    }
    view["items"].push_back({{"label", each.label},
                             {"detail", each.detail},
                             {"description", each.description},
                             {"rank", each.rank},
                             {"leadsOn", each.leads_on},
                             {"insertion", std::move(parts)},
                             {"otherEdit", std::move(other_edit)}});
  }
  return view;
}

Json ScratchDocument::hover(std::size_t offset) {
  const auto found =
      ide::hover(*open(path()), ide::offset_after_utf16(file_->text(), offset), *this);
  if (!found) return nullptr;
  Json values = Json::array();
  for (const auto& [value, description] : found->values)
    values.push_back(Json::array({value, description}));
  Json view = range_view(found->range);
  view.update({{"title", found->title},
               {"detail", found->detail},
               {"description", found->description},
               {"allowed", found->allowed},
               {"values", std::move(values)},
               {"example", found->example}});
  return view;
}

}  // namespace oddsmith::editor
