#pragma once

#include "analysis/ide/check_past_faults.hpp"
#include "analysis/ide/document.hpp"
#include "app/lsp/document_uris.hpp"
#include "app/lsp/json_rpc.hpp"

/// This header converts between the values of the editor services and the basic types of LSP.
namespace oddsmith::lsp {

/// These throw ResponseError, or an exception of Json, if the value has the wrong form.
std::size_t read_position(const Json& position, const ide::TextDocument& file);
ide::Range read_range(const Json& range, const ide::TextDocument& file);

Json range_json(const ide::Location& location);
Json range_json(ide::Range range, const ide::TextDocument& file);
Json location_json(const ide::Location& location, const DocumentUris& uris);
Json text_edit_json(const ide::FileEdit& edit);
Json workspace_edit_json(const std::vector<ide::FileEdit>& edits, const DocumentUris& uris);

/// `file` is null if it cannot be read, and the range is then its start.
Json diagnostic_json(const ide::Finding& finding, const ide::TextDocument* file,
                     ide::DocumentStore& store, const DocumentUris& uris);

}  // namespace oddsmith::lsp
