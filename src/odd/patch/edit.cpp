#include "odd/patch/edit.hpp"

#include <charconv>

#include "odd/patch/actions.hpp"

namespace oddsmith::patch {
namespace {

constexpr StringTable<Field, 25> field_names{{
    {"action", Field::action},
    {"attribute", Field::attribute},
    {"class", Field::class_key},
    {"context", Field::context},
    {"datatype", Field::datatype},
    {"index", Field::index},
    {"item", Field::item},
    {"key", Field::key},
    {"kind", Field::kind},
    {"language", Field::language},
    {"like", Field::like},
    {"like-attribute", Field::like_attribute},
    {"markup", Field::markup},
    {"max", Field::max},
    {"message", Field::message},
    {"min", Field::min},
    {"module", Field::module},
    {"name", Field::name},
    {"ns", Field::ns},
    {"part", Field::part},
    {"path", Field::path},
    {"restriction", Field::restriction},
    {"test", Field::test},
    {"to", Field::to},
    {"value", Field::value},
}};

/// `key` names a spec, `attribute` one of its attributes, and `item` a value of that.
constexpr StringTable<Action*, 40> actions{{
    {"setting", set_setting},            // name, value
    {"wording", set_documentation},      // key, attribute?, item?, part, value, markup?, language?
    {"add-example", add_example},        // key, attribute?, value, language?
    {"set-example", set_example},        // key, attribute?, index, value
    {"remove-example", remove_example},  // key, attribute?, index
    {"remove-element", remove_element},  // path, index (a file, and an offset in it)
    {"set-mode", set_mode},              // path, index, value
    {"select", select_spec},             // key
    {"deselect", deselect_spec},         // key
    {"select-module", select_module},    // module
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
    {"openness", set_val_list_type},           // key, attribute, value
    {"add-value", add_value},                  // key, attribute, value
    {"add-values", add_values},                // key, attribute, value (one on each line)
    {"remove-value", remove_value},            // key, attribute, value
    {"insert-block", insert_particle},         // key, path, kind, value?
    {"remove-block", remove_particle},         // key, path
    {"move-block", move_particle},             // key, path, to, index
    {"wrap-block", wrap_particle},             // key, path, kind
    {"set-block", set_particle},               // key, path, and kind, value, or min and max
    {"clear-content", clear_content},          // key
    {"add-constraint", add_constraint},        // key?, name, context?, test, message
    {"set-constraint", set_constraint},        // key?, name, part, value
    {"delete-constraint", delete_constraint},  // key?, name
    {"revert-constraint", revert_constraint},  // key?, name
}};

/// The deletions of attributes in the text: those that delete something, or else the others.
std::map<std::string, const xml::Node*> deletions_in(const OddSnapshot& snapshot,
                                                     bool are_effective) {
  std::map<std::string, const xml::Node*> found;
  for (const xml::Node* request : snapshot.schema.value().schema_spec_items) {
    const Spec* spec = snapshot.is_in_text(*request)
                           ? snapshot.schema->specs.find(request->trimmed_attribute("ident"))
                           : nullptr;
    if (spec == nullptr) continue;
    xml::walk(*request, [&](const xml::Node& node) {
      bool is_effective = false;
      if (!node.is(ns::tei, "attDef") || node.trimmed_attribute("mode") != "delete")
        return node.is(ns::tei, "attList");
      for_each_entry<AttributeSpec>(spec->attribute_list, [&](auto& each) {
        is_effective = is_effective || each.origin == &node;
      });
      if (is_effective == are_effective)
        found[fmt::format("{} {}", spec->key, node.trimmed_attribute("ident"))] = &node;
      return false;
    });
  }
  return found;
}

/// When a class goes, the deletions of its attributes would be left behind as warnings.
void sweep_deletions(const OddSnapshot& before, EditTransaction& transaction) {
  auto were_effective = deletions_in(before, true);
  for (const auto& each : deletions_in(transaction.recompile(), true))
    were_effective.erase(each.first);
  for (const auto& [name, node] : deletions_in(transaction.current(), false)) {
    // One that meets an attribute of the spec itself leaves no trace, and is no less needed.
    const Spec* original = transaction.current().original(split_id(name).first);
    bool is_of_spec = false;
    if (original != nullptr)
      for_each_entry<AttributeSpec>(original->attribute_list, [&, &entry = *node](auto& each) {
        is_of_spec = is_of_spec ||
                     (each.mode == Mode::add && each.ident == entry.trimmed_attribute("ident"));
      });
    if (were_effective.contains(name) && !is_of_spec)
      remove_and_prune(transaction.element_for(node));
  }
}

}  // namespace

Edit::Edit(const std::map<std::string, std::string, std::less<>>& named) {
  for (const auto& [name, value] : named) {
    const std::optional<Field> field = lookup(field_names, name);
    if (!field) reject_edit(fmt::format("an edit has no argument '{}'", name));
    values_.emplace(*field, trim(value));
  }
}

std::size_t Edit::number(Field field) const {
  const std::string text = (*this)[field];
  std::size_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || *end != '\0')
    reject_edit(fmt::format("'{}' is not a whole number", text));
  return value;
}

Edit Edit::with(Field field, std::string value) const {
  Edit changed = *this;
  changed.values_[field] = std::move(value);
  return changed;
}

std::shared_ptr<const OddSnapshot> apply(const Edit& edit,
                                         std::shared_ptr<const OddSnapshot> before,
                                         const Compiler& compiler) {
  const auto action = lookup(actions, edit[Field::action]);
  if (!action) reject_edit(fmt::format("there is no action '{}'", edit[Field::action]));
  const OddSnapshot& start = *before;
  EditTransaction transaction(std::move(before), compiler);
  (*action)(transaction, edit);
  sweep_deletions(start, transaction);
  return std::move(transaction).finish();
}

}  // namespace oddsmith::patch
