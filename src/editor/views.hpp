#pragma once

#include <nlohmann/json_fwd.hpp>

#include "editor/session.hpp"

/// What the page shows. web/editor/types.ts has the same shapes.
namespace oddsmith::editor {

using Json = nlohmann::json;

Json state_view(const Session& session);
Json start_view(const Session& session);
Json list_view(const edit::Compiled& compiled);
Json changes_view(const edit::Compiled& compiled);

/// With no key, of the schemaSpec, which has only constraints.
Json item_view(const edit::Compiled& compiled, const std::string& key);
Json attributes_view(const edit::Compiled& compiled, const Spec& spec);

Json wording_view(const edit::Compiled& compiled, const Declaration& declaration);
std::string summary_of(const edit::Compiled& compiled, const Declaration& declaration);
std::string_view kind_name(SpecKind kind);

/// "absent", "selected", "changed" or "new".
std::string_view standing_of(const edit::Compiled& compiled, std::string_view key);
bool is_touched(const edit::Compiled& compiled, const Declaration& declaration);

}  // namespace oddsmith::editor
