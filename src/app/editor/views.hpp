#pragma once

#include <nlohmann/json_fwd.hpp>

#include "app/editor/session.hpp"

/// This header makes the JSON that the page shows. web/editor/types.ts has the same shapes.
namespace oddsmith::editor {

using Json = nlohmann::json;

Json state_view(const Session& session);
Json start_view(const Session& session);
Json list_view(const patch::OddSnapshot& snapshot);
Json changes_view(const Session& session);

/// Returns the description, the remarks and the examples of a spec or an attribute, in a language
/// or else as the manual has them. The spec need not be in the schema.
Json prose_view(const patch::OddSnapshot& snapshot, const std::string& key,
                const std::string& attribute, const std::string& language);

/// Returns the address of a spec in the Guidelines of the TEI or MEI, or "" if it has none.
std::string guidelines_url(const patch::OddSnapshot& snapshot, const Spec& spec);

/// With `is_own`, the page can show the place, in the file that "included" names.
Json place_view(const Place& place, bool is_own, const std::string& included = {});
Json place_view(const Place& place, const Session& session);
Json diagnostic_view(const Diagnostic& diagnostic, Json place);

/// For a text that is no file of the ODD.
Json diagnostics_view(const std::vector<Diagnostic>& diagnostics, const std::string& own_file);

/// With no key, the view is of the schemaSpec, which has only constraints.
Json item_view(const patch::OddSnapshot& snapshot, const std::string& key);
Json attributes_view(const patch::OddSnapshot& snapshot, const Spec& spec);

Json documentation_view(const patch::OddSnapshot& snapshot, const Declaration& declaration);
std::string summary_of(const patch::OddSnapshot& snapshot, const Declaration& declaration);
/// The key of an element may have a prefix, or the element another name. Any other spec has its
/// key.
std::string name_in_documents(const patch::OddSnapshot& snapshot, const Spec& spec);
std::string_view kind_id(SpecKind kind);

/// Returns "absent", "selected", "changed" or "new".
std::string_view change_status(const patch::OddSnapshot& snapshot, std::string_view key);
bool is_modified(const patch::OddSnapshot& snapshot, const Declaration& declaration);

}  // namespace oddsmith::editor
