#include "odd/patch/actions.hpp"

// Which attributes and classes a spec has.
namespace oddsmith::patch {
namespace {

bool has_attribute(const OddSnapshot& snapshot, const Target& target) {
  return find_attribute(snapshot.require_spec(target.key), target.attribute) != nullptr;
}

Elements memberships(const EditTransaction& transaction, const Edit& edit) {
  return children_with(children_of(transaction.elements_of(Target(edit[Field::key])), "classes"),
                       "memberOf", "key", edit[Field::class_key]);
}

void delete_one(EditTransaction& transaction, const Target& target) {
  remove_and_prune(transaction.elements_of(target));
  if (!has_attribute(transaction.recompile(), target)) return;
  attribute_list_in(transaction.element_to_change(Target(target.key)))
      .append(
          att_def_stub(transaction.current().require_spec(target.key), target.attribute, "delete"));
}

std::vector<Target> attributes_of_group(const OddSnapshot& snapshot, const Edit& edit) {
  const Spec& owner = snapshot.require_spec(edit[Field::class_key]);
  std::vector<Target> targets;
  if (!owner.attributes) reject_edit(fmt::format("'{}' is not an attribute class", owner.ident));
  for_each_attribute(*owner.attributes, [&](const ResolvedAttribute& each) {
    targets.emplace_back(edit[Field::key], id_of(each.spec));
  });
  return targets;
}

}  // namespace

void join_class(EditTransaction& transaction, const Edit& edit) {
  if (!transaction.current().require_spec(edit[Field::class_key]).is_class())
    reject_edit(fmt::format("'{}' is not a class", edit[Field::class_key]));
  remove_deletions(memberships(transaction, edit));
  if (is_member(transaction.recompile().require_spec(edit[Field::key]), edit[Field::class_key]))
    return;
  list_in(transaction.element_to_change(Target(edit[Field::key])), "classes")
      .append({"memberOf", {{"key", edit[Field::class_key]}}});
}

void leave_class(EditTransaction& transaction, const Edit& edit) {
  if (!is_member(transaction.current().require_spec(edit[Field::key]), edit[Field::class_key]))
    return;
  remove_and_prune(memberships(transaction, edit));
  if (!is_member(transaction.recompile().require_spec(edit[Field::key]), edit[Field::class_key]))
    return;
  list_in(transaction.element_to_change(Target(edit[Field::key])), "classes")
      .append({"memberOf", {{"key", edit[Field::class_key]}, {"mode", "delete"}}});
}

void add_attribute(EditTransaction& transaction, const Edit& edit) {
  const std::string name = edit[Field::name];
  require_name(name.starts_with("xml:") ? name.substr(4) : name);
  const Spec& spec = transaction.current().require_spec(edit[Field::key]);
  if (!spec.attributes) reject_edit(fmt::format("a {} has no attributes", kind_name(spec.kind)));
  const Target target(edit[Field::key], edit[Field::ns].empty() || contains(name, ':')
                                            ? name
                                            : name + ' ' + edit[Field::ns]);
  if (has_attribute(transaction.current(), target))
    reject_edit(fmt::format("'{}' has an attribute '{}' already", spec.ident, name));
  if (!transaction.elements_of(target).empty())
    reject_edit(fmt::format("this ODD has deleted or changed an attribute '{}' here", name),
                "restore that one, or choose another name");
  xml::ElementValue entry{"attDef"};
  if (!edit[Field::like].empty())
    entry =
        copy_of(transaction.current(),
                static_cast<const AttributeSpec&>(
                    Target(edit[Field::like],
                           edit[Field::like_attribute].empty() ? name : edit[Field::like_attribute])
                        .in(transaction.current())));
  const std::string usage(entry.trimmed_attribute("usage"));
  entry.attributes = {{"ident", name}};
  entry.set("ns", split_id(target.attribute).second);
  entry.set("usage", usage);
  entry.set("mode", "add");
  attribute_list_in(transaction.element_to_change(Target(target.key))).append(entry);
}

void delete_attribute(EditTransaction& transaction, const Edit& edit) {
  const Target target(edit[Field::key], edit[Field::attribute]);
  if (has_attribute(transaction.current(), target)) delete_one(transaction, target);
}

void restore_attribute(EditTransaction& transaction, const Edit& edit) {
  const Target target(edit[Field::key], edit[Field::attribute]);
  remove_deletions(transaction.elements_of(target));
  if (!has_attribute(transaction.recompile(), target))
    reject_edit(fmt::format("'{}' is not deleted in this file", split_id(target.attribute).first),
                "add an attribute of that name");
}

void revert_attribute(EditTransaction& transaction, const Edit& edit) {
  if (edit[Field::attribute].empty()) reject_edit("no attribute is named");
  remove_and_prune(transaction.elements_of(Target(edit[Field::key], edit[Field::attribute])));
}

/// A class that comes through another cannot be left, so its attributes go one by one.
void delete_group(EditTransaction& transaction, const Edit& edit) {
  const auto targets = attributes_of_group(transaction.current(), edit);
  leave_class(transaction, edit);
  for (const Target& each : targets) {
    const ResolvedAttribute* left =
        find_attribute(transaction.recompile().require_spec(each.key), each.attribute);
    if (left != nullptr && left->declared_in == edit[Field::class_key])
      delete_one(transaction, each);
  }
}

void restore_group(EditTransaction& transaction, const Edit& edit) {
  const auto targets = attributes_of_group(transaction.current(), edit);
  for (const Target& each : targets) remove_deletions(transaction.elements_of(each));
  remove_deletions(memberships(transaction, edit));
  const OddSnapshot& now = transaction.recompile();
  if (std::none_of(targets.begin(), targets.end(),
                   [&](auto& each) { return has_attribute(now, each); }))
    join_class(transaction, edit);
}

xml::ElementValue copy_of(const OddSnapshot& snapshot, const AttributeSpec& attribute) {
  xml::ElementValue copy{"attDef", {{"ident", std::string(attribute.ident)}}};
  if (!attribute.ident.starts_with("xml:")) copy.set("ns", attribute.ns.value_or(""));
  if (attribute.usage) copy.set("usage", name_for(usages, *attribute.usage));
  if (attribute.mode != Mode::add) copy.set("mode", name_for(modes, attribute.mode));
  copy_summary(snapshot, attribute, copy);
  if (const xml::Node* type = last_part(attribute, "datatype");
      type != nullptr && attribute.datatype) {
    xml::ElementValue& datatype = copy.add(to_element_value(*type, ns::tei));
    const auto [min, max] = attribute.datatype->count;
    datatype.set("minOccurs", min == 1 ? "" : std::to_string(min));
    datatype.set("maxOccurs", max == 1                   ? ""
                              : max == Occurs::unbounded ? "unbounded"
                                                         : std::to_string(max));
  }
  if (attribute.default_value != nullptr)
    copy.add(to_element_value(*attribute.default_value, ns::tei));
  if (!attribute.values) return copy;
  xml::ElementValue& list = copy.add({"valList"});
  if (attribute.values->list_type) list.set("type", val_list_type_name(attribute));
  if (attribute.values->mode != Mode::add)
    list.set("mode", name_for(modes, attribute.values->mode));
  for (const ValueItem& each : attribute.values->items) {
    xml::ElementValue& item = list.add({"valItem", {{"ident", std::string(each.ident)}}});
    if (each.mode != Mode::add) item.set("mode", name_for(modes, each.mode));
    copy_summary(snapshot, each, item);
  }
  return copy;
}

}  // namespace oddsmith::patch
