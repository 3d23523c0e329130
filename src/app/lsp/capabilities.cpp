#include "app/lsp/capabilities.hpp"

namespace oddsmith::lsp {

const Json& find_at(const Json& value, const std::string& pointer) {
  static const Json null;
  const Json::json_pointer way(pointer);
  return value.contains(way) ? value.at(way) : null;
}

ClientCapabilities read_client_capabilities(const Json& parameters) {
  const Json& document = find_at(parameters, "/capabilities/textDocument");
  const Json& formats = find_at(document, "/hover/contentFormat");
  ClientCapabilities client{
      .has_snippets = find_at(document, "/completion/completionItem/snippetSupport") == true,
      .has_markdown_hover = std::find(formats.begin(), formats.end(), "markdown") != formats.end(),
      .has_nested_symbols =
          find_at(document, "/documentSymbol/hierarchicalDocumentSymbolSupport") == true,
      .has_progress = find_at(parameters, "/capabilities/window/workDoneProgress") == true,
      .wants_schemas = find_at(parameters, "/initializationOptions/notifySchemas") == true};
  if (const Json& limit = find_at(document, "/foldingRange/rangeLimit"); limit.is_number_unsigned())
    client.most_folding_ranges = limit;
  if (const Json& name = find_at(parameters, "/initializationOptions/suggestCommand");
      name.is_string())
    client.suggest_command = name;
  return client;
}

Json server_capabilities() {
  constexpr int incremental = 2;
  return {
      {"positionEncoding", "utf-16"},
      {"textDocumentSync", {{"openClose", true}, {"change", incremental}, {"save", true}}},
      {"completionProvider", {{"triggerCharacters", {"<", "/", " ", "\"", "'", "#", ":"}}}},
      {"hoverProvider", true},
      {"definitionProvider", true},
      {"referencesProvider", true},
      {"renameProvider", {{"prepareProvider", true}}},
      {"codeActionProvider", {{"codeActionKinds", Json::array({quick_fix_kind, wrap_kind})}}},
      {"documentSymbolProvider", true},
      {"foldingRangeProvider", true},
      {"executeCommandProvider", {{"commands", Json::array({download_command})}}},
      {"workspace", {{"workspaceFolders", {{"supported", true}, {"changeNotifications", true}}}}}};
}

}  // namespace oddsmith::lsp
