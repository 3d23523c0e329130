#pragma once

#include "odd/patch/element_helpers.hpp"

/// This header declares one function for each action of the editor. The table in edit.cpp gives
/// their arguments.
namespace oddsmith::patch {

using Action = void(EditTransaction& transaction, const Edit& edit);

Action set_setting, set_documentation;
Action add_example, set_example, remove_example;
Action remove_element, set_mode;
Action select_spec, deselect_spec, select_module, deselect_module, revert_spec, create_spec;
Action join_class, leave_class;
Action add_attribute, delete_attribute, restore_attribute, revert_attribute, delete_group,
    restore_group;
Action set_usage, set_namespace, set_type, set_count, set_default;
Action set_val_list_type, add_value, add_values, remove_value;
Action insert_particle, remove_particle, move_particle, wrap_particle, set_particle, clear_content;
Action add_constraint, set_constraint, delete_constraint, revert_constraint;

/// Returns a whole attDef that says what this one has come to.
xml::ElementValue copy_of(const OddSnapshot& snapshot, const AttributeSpec& attribute);
/// Gives it the gloss and the description of a declaration.
void copy_summary(const OddSnapshot& snapshot, const Declaration& from, xml::ElementValue& to);

/// Sets the count from the fields min and max, which are numbers or "unbounded".
void write_count(LosslessElement& element, const Edit& edit);

}  // namespace oddsmith::patch
