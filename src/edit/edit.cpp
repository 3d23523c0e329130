#include "edit/edit.hpp"

#include "edit/actions.hpp"

namespace oddsmith::edit {
namespace {

/// `key` names a spec, `attribute` one of its attributes, and `item` a value of that.
constexpr Keywords<Action*, 34> actions{{
    {"setting", set_setting},                  // name, value
    {"wording", set_wording},                  // key, attribute?, item?, part, value, markup?
    {"select", select_spec},                   // key
    {"deselect", deselect_spec},               // key
    {"select-module", select_module},          // module
    {"deselect-module", deselect_module},      // module
    {"revert", revert_spec},                   // key
    {"create", create_spec},                   // kind, name, module?, ns?, like?
    {"join", join_class},                      // key, class
    {"leave", leave_class},                    // key, class
    {"add-attribute", add_attribute},          // key, name, ns?, like?, like-attribute?
    {"delete-attribute", delete_attribute},    // key, attribute
    {"restore-attribute", restore_attribute},  // key, attribute
    {"revert-attribute", revert_attribute},    // key, attribute
    {"delete-group", delete_group},            // key, class
    {"restore-group", restore_group},          // key, class
    {"usage", set_usage},                      // key, attribute, value
    {"namespace", set_namespace},              // key, attribute?, value
    {"type", set_type},                        // key, attribute, datatype or name, restriction?
    {"count", set_count},                      // key, attribute, min, max
    {"default", set_default},                  // key, attribute, value
    {"openness", set_openness},                // key, attribute, value
    {"add-value", add_value},                  // key, attribute, value
    {"remove-value", remove_value},            // key, attribute, value
    {"insert-block", insert_block},            // key, path, kind, value?
    {"remove-block", remove_block},            // key, path
    {"move-block", move_block},                // key, path, to, index
    {"wrap-block", wrap_block},                // key, path, kind
    {"set-block", set_block},                  // key, path, and kind, value, or min and max
    {"clear-content", clear_content},          // key
    {"add-constraint", add_constraint},        // key?, name, context?, test, message
    {"set-constraint", set_constraint},        // key?, name, part, value
    {"delete-constraint", delete_constraint},  // key?, name
    {"revert-constraint", revert_constraint},  // key?, name
}};

/// The deletions of attributes in the text: those that delete something, or else the others.
std::map<std::string, const xml::Node*> deletions_in(const Compiled& compiled, bool are_effective) {
  std::map<std::string, const xml::Node*> found;
  for (const xml::Node* request : compiled.schema.value().requests) {
    const Spec* spec =
        compiled.is_own(*request) ? compiled.schema->specs.find(request->token("ident")) : nullptr;
    if (spec == nullptr) continue;
    xml::walk(*request, [&](const xml::Node& node) {
      bool is_effective = false;
      if (!node.is(ns::tei, "attDef") || node.token("mode") != "delete")
        return node.is(ns::tei, "attList");
      for_each_entry<AttributeSpec>(spec->attribute_list, [&](auto& each) {
        is_effective = is_effective || each.origin == &node;
      });
      if (is_effective == are_effective)
        found[fmt::format("{} {}", spec->key, node.token("ident"))] = &node;
      return false;
    });
  }
  return found;
}

/// When a class goes, the deletions of its attributes would be left behind as warnings.
void sweep_deletions(const Compiled& before, Workpiece& work) {
  auto were_effective = deletions_in(before, true);
  for (const auto& each : deletions_in(work.refresh(), true)) were_effective.erase(each.first);
  for (const auto& [name, node] : deletions_in(work.now(), false)) {
    // One that meets an attribute of the spec itself leaves no trace, and is no less needed.
    const Spec* original = work.now().original(split_id(name).first);
    bool is_of_spec = false;
    if (original != nullptr)
      for_each_entry<AttributeSpec>(original->attribute_list, [&, &entry = *node](auto& each) {
        is_of_spec = is_of_spec || (each.mode == Mode::add && each.ident == entry.token("ident"));
      });
    if (were_effective.contains(name) && !is_of_spec) withdraw(work.piece_for(node));
  }
}

}  // namespace

std::shared_ptr<const Compiled> apply(const Edit& edit, std::shared_ptr<const Compiled> before,
                                      const Compiler& compiler) {
  const auto action = value_of(actions, edit["action"]);
  if (!action) refuse(fmt::format("there is no action '{}'", edit["action"]));
  const Compiled& start = *before;
  Workpiece work(std::move(before), compiler);
  (*action)(work, edit);
  sweep_deletions(start, work);
  return std::move(work).finish();
}

}  // namespace oddsmith::edit
