#pragma once

#include "app/lsp/capabilities.hpp"
#include "app/lsp/document_uris.hpp"
#include "app/workspace/session.hpp"

/// This header answers the requests about one document, each by one of the editor services.
namespace oddsmith::lsp {

struct DocumentRequest {
  const Json& parameters;
  const ide::Document& document;
  workspace::Workspace& workspace;
  const workspace::Session& session;
  const DocumentUris& uris;
  const ClientCapabilities& client;
};

using Feature = Json (*)(const DocumentRequest&);

/// Returns nothing if no feature has this method.
std::optional<Feature> find_feature(std::string_view method);

/// It offers no fixes while the diagnostics of the document are out of date.
Json code_actions(const DocumentRequest& request);
/// Tells whether the editor asks for code actions by itself, as the cursor moves.
bool is_automatic(const Json& parameters);

}  // namespace oddsmith::lsp
