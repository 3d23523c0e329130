#pragma once

#include <nlohmann/json_fwd.hpp>

#include "app/editor/session.hpp"

/// This header makes the JSON that the page shows. web/editor/types.ts has the same shapes.
namespace oddsmith::editor {

using Json = nlohmann::json;

Json state_view(const Session& session);
Json start_view(const Session& session);
Json list_view(const patch::OddSnapshot& snapshot);
Json changes_view(const patch::OddSnapshot& snapshot);

/// With no key, the view is of the schemaSpec, which has only constraints.
Json item_view(const patch::OddSnapshot& snapshot, const std::string& key);
Json attributes_view(const patch::OddSnapshot& snapshot, const Spec& spec);

Json documentation_view(const patch::OddSnapshot& snapshot, const Declaration& declaration);
std::string summary_of(const patch::OddSnapshot& snapshot, const Declaration& declaration);
std::string_view kind_id(SpecKind kind);

/// Returns "absent", "selected", "changed" or "new".
std::string_view change_status(const patch::OddSnapshot& snapshot, std::string_view key);
bool is_modified(const patch::OddSnapshot& snapshot, const Declaration& declaration);

}  // namespace oddsmith::editor
