#include "app/lsp/features.hpp"

#include <fmt/core.h>

#include "analysis/ide/completion.hpp"
#include "analysis/ide/cursor.hpp"
#include "analysis/ide/definition.hpp"
#include "analysis/ide/outline.hpp"
#include "analysis/ide/quick_fixes.hpp"
#include "analysis/ide/references.hpp"
#include "app/lsp/markup.hpp"
#include "app/lsp/protocol_types.hpp"

namespace oddsmith::lsp {
namespace {

// These are the numbers that LSP gives them.
enum class CompletionItemKind {
  structure = 22,
  property = 10,
  enum_member = 20,
  reference = 18,
  file = 17
};
enum class SymbolKind { name_space = 3, type = 5, property = 7 };
enum class InsertTextFormat { plain_text = 1, snippet = 2 };
constexpr int triggered_by_character = 2;

std::size_t offset_in(const DocumentRequest& request) {
  return read_position(request.parameters.at("position"), request.document.file());
}

CompletionItemKind kind_of(const ide::CompletionItem& item) {
  using Kind = ide::CompletionItem::Kind;
  switch (item.kind) {
    case Kind::element:
    case Kind::end_tag: return CompletionItemKind::structure;
    case Kind::attribute: return CompletionItemKind::property;
    case Kind::value: return CompletionItemKind::enum_member;
    case Kind::file: return CompletionItemKind::file;
    case Kind::pointer:
    case Kind::odd_name: break;
  }
  return CompletionItemKind::reference;
}

/// Returns what to insert for an editor that knows no snippets, and so does not indent either.
std::string plain_insertion(const ide::CompletionItem& item, const ide::Document& document,
                            std::size_t offset) {
  return item.insertion.plain_text(
      fmt::format("{}{}", document.file().newline(), document.file().indentation_at(offset)),
      ide::indentation_unit(document, document.tree().parent_at(offset)));
}

Json completion(const DocumentRequest& request) {
  const ide::Document& document = request.document;
  const std::size_t offset = offset_in(request);
  // A space or a colon in prose is no wish for a list.
  if (find_at(request.parameters, "/context/triggerKind") == triggered_by_character &&
      ide::cursor_at(document.tree(), offset).kind == ide::Cursor::Kind::content)
    return {{"isIncomplete", false}, {"items", Json::array()}};

  const ide::Completions completions = ide::complete(document, offset, request.workspace);
  const Json range = range_json(completions.replaced, document.file());
  const bool has_snippets = request.client.has_snippets;
  Json items = Json::array();
  for (const ide::CompletionItem& each : completions.items) {
    Json item{{"label", each.label},
              {"kind", kind_of(each)},
              {"sortText", fmt::format("{}{:05}", static_cast<int>(each.rank), items.size())},
              {"insertTextFormat",
               has_snippets ? InsertTextFormat::snippet : InsertTextFormat::plain_text},
              {"textEdit",
               {{"range", range},
                {"newText", has_snippets ? to_snippet_syntax(each.insertion)
                                         : plain_insertion(each, document, offset)}}}};
    if (!each.detail.empty()) item["detail"] = each.detail;
    if (!each.description.empty()) item["documentation"] = each.description;
    // People remember a name more easily than an ID.
    if (each.kind == ide::CompletionItem::Kind::pointer) {
      item["filterText"] = each.label + ' ' + each.detail;
      item["labelDetails"] = {{"description", each.detail}};
    }
    if (each.other_edit)
      item["additionalTextEdits"] =
          Json::array({text_edit_json(document.file().edit_of(*each.other_edit))});
    if (each.leads_on && !request.client.suggest_command.empty())
      item["command"] = {{"title", "Suggest"}, {"command", request.client.suggest_command}};
    items.push_back(std::move(item));
  }
  return {{"isIncomplete", completions.is_incomplete}, {"items", std::move(items)}};
}

Json hover(const DocumentRequest& request) {
  const auto found = ide::hover(request.document, offset_in(request), request.workspace);
  if (!found) return nullptr;
  const bool is_markdown = request.client.has_markdown_hover;
  return {{"range", range_json(found->range, request.document.file())},
          {"contents",
           {{"kind", is_markdown ? "markdown" : "plaintext"},
            {"value", is_markdown ? to_markdown(*found) : to_plain_text(*found)}}}};
}

Json definition(const DocumentRequest& request) {
  const auto found = ide::find_definition(request.document, offset_in(request), request.workspace);
  return found ? location_json(*found, request.uris) : Json();
}

Json references(const DocumentRequest& request) {
  const auto declaration = find_at(request.parameters, "/context/includeDeclaration") == true
                               ? ide::WithDeclaration::yes
                               : ide::WithDeclaration::no;
  Json locations = Json::array();
  for (const ide::Location& each :
       ide::find_references(request.document, offset_in(request), declaration, request.workspace))
    locations.push_back(location_json(each, request.uris));
  return locations;
}

Json prepare_rename(const DocumentRequest& request) {
  const auto range = ide::prepare_rename(request.document, offset_in(request), request.workspace);
  return range ? range_json(*range, request.document.file()) : Json();
}

Json rename(const DocumentRequest& request) {
  return workspace_edit_json(ide::rename(request.document, offset_in(request),
                                         request.parameters.at("newName"), request.workspace),
                             request.uris);
}

SymbolKind kind_of(const ide::Symbol& symbol) {
  if (symbol.kind == ide::Symbol::Kind::section) return SymbolKind::name_space;
  return symbol.kind == ide::Symbol::Kind::spec ? SymbolKind::type : SymbolKind::property;
}

Json nested_symbols(const std::vector<ide::Symbol>& symbols, const ide::TextDocument& file) {
  Json all = Json::array();
  for (const ide::Symbol& each : symbols)
    all.push_back({{"name", each.name},
                   {"detail", each.detail},
                   {"kind", kind_of(each)},
                   {"range", range_json(each.range, file)},
                   {"selectionRange", range_json(each.selection, file)},
                   {"children", nested_symbols(each.children, file)}});
  return all;
}

void add_flat_symbols(const std::vector<ide::Symbol>& symbols, const std::string& container,
                      const DocumentRequest& request, Json& all) {
  for (const ide::Symbol& each : symbols) {
    all.push_back({{"name", each.name},
                   {"kind", kind_of(each)},
                   {"containerName", container},
                   {"location",
                    location_json(request.document.file().location_of(each.range), request.uris)}});
    add_flat_symbols(each.children, each.name, request, all);
  }
}

Json document_symbols(const DocumentRequest& request) {
  const std::vector<ide::Symbol> symbols = ide::outline(request.document.tree());
  if (request.client.has_nested_symbols) return nested_symbols(symbols, request.document.file());
  Json all = Json::array();
  add_flat_symbols(symbols, "", request, all);
  return all;
}

Json folding_ranges(const DocumentRequest& request) {
  Json all = Json::array();
  for (const ide::FoldingRange& each :
       ide::folding_ranges(request.document, request.client.most_folding_ranges)) {
    all.push_back({{"startLine", each.first_line}, {"endLine", each.last_line}});
    if (each.is_comment) all.back()["kind"] = "comment";
  }
  return all;
}

constexpr StringTable<Feature, 9> features{{
    {"textDocument/codeAction", code_actions},
    {"textDocument/completion", completion},
    {"textDocument/definition", definition},
    {"textDocument/documentSymbol", document_symbols},
    {"textDocument/foldingRange", folding_ranges},
    {"textDocument/hover", hover},
    {"textDocument/prepareRename", prepare_rename},
    {"textDocument/references", references},
    {"textDocument/rename", rename},
}};

}  // namespace

std::optional<Feature> find_feature(std::string_view method) { return lookup(features, method); }

}  // namespace oddsmith::lsp
