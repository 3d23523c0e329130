#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "schema/model/spec.hpp"

/// This header applies the modes add, replace, change and delete to the parts of one spec.
namespace oddsmith::compile {

/// Applies a spec with the mode "change". A change to an attribute that the spec does not
/// declare itself is kept in its list, to be applied when attributes are inherited.
void apply_change(Spec& target, Spec change, Diagnostics& diagnostics);

void apply_change(AttributeSpec& target, AttributeSpec change, Diagnostics& diagnostics);

void apply_changes(std::vector<Constraint>& target, std::vector<Constraint> changes,
                   Diagnostics& diagnostics);

/// Makes a whole declaration of one that is added or replaces another: no part keeps a mode.
void normalize_modes(Spec& spec, Diagnostics& diagnostics);
void normalize_modes(AttributeSpec& attribute, Diagnostics& diagnostics);

Message duplicate_declaration_warning(std::string_view what, const Declaration& added,
                                      const Declaration& existing);
Message missing_target_warning(std::string_view what, const Declaration& change, Hint hint);

}  // namespace oddsmith::compile
