#pragma once

#include "edit/pieces.hpp"

/// One function for each action. The table in edit.cpp gives their arguments.
namespace oddsmith::edit {

using Action = void(Workpiece& work, const Edit& edit);

Action set_setting, set_wording;
Action select_spec, deselect_spec, select_module, deselect_module, revert_spec, create_spec;
Action join_class, leave_class;
Action add_attribute, delete_attribute, restore_attribute, revert_attribute, delete_group,
    restore_group;
Action set_usage, set_namespace, set_type, set_count, set_default;
Action set_openness, add_value, remove_value;
Action insert_block, remove_block, move_block, wrap_block, set_block, clear_content;
Action add_constraint, set_constraint, delete_constraint, revert_constraint;

/// A whole attDef that says what this one has come to.
xml::Sketch copy_of(const Compiled& compiled, const AttributeSpec& attribute);
/// Gives it the gloss and the description of a declaration.
void copy_summary(const Compiled& compiled, const Declaration& from, xml::Sketch& to);

/// From the arguments min and max, which are numbers or "unbounded".
void write_count(Markup& piece, const Edit& edit);

}  // namespace oddsmith::edit
