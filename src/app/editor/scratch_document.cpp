#include "app/editor/scratch_document.hpp"

#include "analysis/ide/check_past_faults.hpp"
#include "analysis/ide/completion.hpp"
#include "analysis/ide/hover.hpp"
#include "analysis/validation/constraints.hpp"
#include "analysis/validation/document.hpp"
#include "app/commands/make_resolver.hpp"
#include "core/xml/unsaved_text.hpp"

namespace oddsmith::editor {

ScratchDocument::ScratchDocument(Session& session, const std::string& text)
    : session_(session),
      skeleton_(skeleton_for(text, session.loaded_schema().grammar())),
      file_(std::make_shared<ide::TextDocument>(
          (session.folder() / "the document").normalized().string(),
          skeleton_.before + text + skeleton_.after)),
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
    return validate_document(path(), &validator_, loader,
                             {.max_errors = max_errors,
                              .constraints = &checker,
                              .skeleton_depth = skeleton_.names.size()})
        .diagnostics;
  };
  const auto repair = [&](const std::string& name) -> std::optional<ide::RepairedFile> {
    if (name != path()) return std::nullopt;
    return ide::RepairedFile{file_, {open(name)->tree(), ide::Repair::Unit::document}};
  };
  std::vector<Diagnostic> diagnostics;
  for (ide::Finding& each : ide::check_past_faults(validate, host, repair))
    diagnostics.push_back(std::move(each.diagnostic));
  if (!skeleton_.names.empty()) keep_those_in_fragment(diagnostics);
  for (Diagnostic& each : constraints.warnings()) diagnostics.push_back(std::move(each));
  return diagnostics;
}

/// What the skeleton lacks is not the fault of the fragment. A tag that is left open may show only
/// at the end of the skeleton.
void ScratchDocument::keep_those_in_fragment(std::vector<Diagnostic>& diagnostics) const {
  const ide::Range fragment{skeleton_.before.size(), file_->text().size() - skeleton_.after.size()};
  const auto is_outside = [&](const Diagnostic& each) {
    return each.place.file == path() && !fragment.touches(file_->range_of(each.place).start);
  };
  const bool has_own = !std::all_of(diagnostics.begin(), diagnostics.end(), is_outside);
  std::erase_if(diagnostics, [&](const Diagnostic& each) {
    return is_outside(each) && (has_own || !has_code(each, Code::not_well_formed));
  });
  for (Diagnostic& each : diagnostics) {
    if (each.place.file == path()) each.place.line = std::max(each.place.line, 2U) - 1;
  }
}

std::size_t ScratchDocument::offset_in_file(std::size_t offset) const {
  return ide::offset_after_utf16(file_->text(), ide::count_utf16(skeleton_.before) + offset);
}

Json ScratchDocument::range_view(ide::Range range) const {
  const auto in_page = [&](std::size_t offset) {
    const std::size_t start = skeleton_.before.size();
    const std::size_t end = file_->text().size() - skeleton_.after.size();
    return ide::count_utf16(file_->text().substr(start, std::clamp(offset, start, end) - start));
  };
  return {{"from", in_page(range.start)}, {"to", in_page(range.end)}};
}

Json ScratchDocument::complete(std::size_t offset) {
  const ide::Completions completions = ide::complete(*open(path()), offset_in_file(offset), *this);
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
  const auto found = ide::hover(*open(path()), offset_in_file(offset), *this);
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
