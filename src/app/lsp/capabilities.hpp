#pragma once

#include "app/lsp/json_rpc.hpp"

/// This header has what the client and the server tell each other at the start.
namespace oddsmith::lsp {

/// The command takes the URI of a document, and lets the schemas that it names be downloaded.
inline constexpr std::string_view download_command = "oddsmith.download";
inline constexpr std::string_view quick_fix_kind = "quickfix";
inline constexpr std::string_view wrap_kind = "refactor.rewrite.wrap";

struct ClientCapabilities {
  bool has_snippets = false;
  bool has_markdown_hover = false;
  bool has_nested_symbols = false;
  bool has_progress = false;
  std::size_t most_folding_ranges = 5000;
  /// These two are not in LSP, and are asked for in the initializationOptions.
  bool wants_schemas = false;
  std::string suggest_command;  ///< It makes the editor ask for completions again.
};

/// Takes the parameters of the request "initialize". What has the wrong type counts as absent.
ClientCapabilities read_client_capabilities(const Json& parameters);

Json server_capabilities();

/// Returns the value at a JSON pointer, or null.
const Json& find_at(const Json& value, const std::string& pointer);

}  // namespace oddsmith::lsp
