#include "app/editor/manual_preview.hpp"

#include <nlohmann/json.hpp>

#include "analysis/validation/example_validator.hpp"
#include "core/resolve/deny_all_loader.hpp"
#include "core/xml/escape.hpp"
#include "output/manual/weave.hpp"
#include "output/manual_writers/html.hpp"

namespace oddsmith::editor {
namespace {

/// The start tag has a line of its own.
std::string in_example(const std::string& markup, const xml::Node& scope) {
  std::string text = fmt::format("<egXML xmlns=\"{}\"", ns::examples);
  for (const xml::NamespaceBinding* each = scope.bindings; each != nullptr; each = each->outer) {
    const std::string name = fmt::format(" xmlns:{}=\"", each->prefix);
    if (each->prefix.empty() || text.find(name) != std::string::npos) continue;
    xml::escape_value(text.append(name), each->uri);
    text += '"';
  }
  return text.append(">\n").append(markup).append("</egXML>");
}

}  // namespace

std::string preview_page(Session& session, const std::string& key, const std::string& language) {
  const validation::LoadedSchema& loaded = session.loaded_schema();
  const Spec* spec = loaded.odd()->specs.find(key);
  if (spec == nullptr)
    patch::reject_edit(
        fmt::format("'{}' is not in the schema, so the manual has no page for it", key));
  validation::ExampleValidator validator(loaded.grammar(), *loaded.odd(), {});
  const manual::WeaveOptions options{
      .validate_example = [&](const xml::Node& example) { return validator.errors_in(example); },
      .languages = split_whitespace(language)};
  xml::Arena arena;
  // The page could not reach the files of images, so their descriptions stand in for them.
  resolve::DenyAllLoader loader;
  return manual_writers::entry_preview(
      manual::weave_entry(*loaded.odd(), *spec, arena, loader, options));
}

Json check_example(Session& session, const std::string& key, const std::string& markup) {
  const validation::LoadedSchema& loaded = session.loaded_schema();
  const patch::OddSnapshot& snapshot = session.snapshot();
  const xml::Node& spec = snapshot.require_spec(key).latest();
  const std::string name = "the example";
  xml::Arena arena;
  resolve::DenyAllLoader loader;
  std::vector<Diagnostic> diagnostics;
  try {
    const xml::Node& scope =
        snapshot.is_in_text(spec) ? spec : *snapshot.schema.value().settings.origin;
    const xml::Node& document = xml::parse({name, name, in_example(markup, scope)}, arena, loader);
    validation::ExampleValidator validator(
        loaded.grammar(), *loaded.odd(),
        {.other_namespaces = validation::ExampleValidator::OtherNamespaces::written});
    for (const ExampleError& error : validator.errors_in(*document.elements().begin()))
      diagnostics.push_back(to_diagnostic(error.message));
  } catch (const DiagnosticError& error) {
    diagnostics.push_back(error.diagnostic());
  }
  for (Diagnostic& each : diagnostics) each.place.line = std::max(each.place.line, 2U) - 1;
  return diagnostics_view(diagnostics, name);
}

}  // namespace oddsmith::editor
