#include "edit/actions.hpp"

// Which attributes and classes a spec has.
namespace oddsmith::edit {
namespace {

bool has_attribute(const Compiled& compiled, const Target& target) {
  return find_attribute(compiled.present(target.key), target.attribute) != nullptr;
}

Pieces memberships(const Workpiece& work, const Edit& edit) {
  return children_with(children_of(work.pieces_of(Target(edit["key"])), "classes"), "memberOf",
                       "key", edit["class"]);
}

void delete_one(Workpiece& work, const Target& target) {
  withdraw(work.pieces_of(target));
  if (!has_attribute(work.refresh(), target)) return;
  attribute_list_in(work.piece_to_change(Target(target.key)))
      .append(entry_for(work.now().present(target.key), target.attribute, "delete"));
}

std::vector<Target> attributes_of_group(const Compiled& compiled, const Edit& edit) {
  const Spec& owner = compiled.present(edit["class"]);
  std::vector<Target> targets;
  if (!owner.attributes) refuse(fmt::format("'{}' is not an attribute class", owner.ident));
  for_each_attribute(*owner.attributes, [&](const Attribute& each) {
    targets.emplace_back(edit["key"], id_of(each.spec));
  });
  return targets;
}

}  // namespace

void join_class(Workpiece& work, const Edit& edit) {
  if (!work.now().present(edit["class"]).is_class())
    refuse(fmt::format("'{}' is not a class", edit["class"]));
  withdraw_deletions(memberships(work, edit));
  if (is_member(work.refresh().present(edit["key"]), edit["class"])) return;
  list_in(work.piece_to_change(Target(edit["key"])), "classes")
      .append({"memberOf", {{"key", edit["class"]}}});
}

void leave_class(Workpiece& work, const Edit& edit) {
  if (!is_member(work.now().present(edit["key"]), edit["class"])) return;
  withdraw(memberships(work, edit));
  if (!is_member(work.refresh().present(edit["key"]), edit["class"])) return;
  list_in(work.piece_to_change(Target(edit["key"])), "classes")
      .append({"memberOf", {{"key", edit["class"]}, {"mode", "delete"}}});
}

void add_attribute(Workpiece& work, const Edit& edit) {
  const std::string name = edit["name"];
  require_name(name.starts_with("xml:") ? name.substr(4) : name);
  const Spec& spec = work.now().present(edit["key"]);
  if (!spec.attributes) refuse(fmt::format("a {} has no attributes", noun(spec.kind)));
  const Target target(edit["key"],
                      edit["ns"].empty() || contains(name, ':') ? name : name + ' ' + edit["ns"]);
  if (has_attribute(work.now(), target))
    refuse(fmt::format("'{}' has an attribute '{}' already", spec.ident, name));
  if (!work.pieces_of(target).empty())
    refuse(fmt::format("this ODD has deleted or changed an attribute '{}' here", name),
           "restore that one, or choose another name");
  xml::Sketch entry{"attDef"};
  if (!edit["like"].empty())
    entry = copy_of(
        work.now(),
        static_cast<const AttributeSpec&>(
            Target(edit["like"], edit["like-attribute"].empty() ? name : edit["like-attribute"])
                .in(work.now())));
  const std::string usage(entry.token("usage"));
  entry.attributes = {{"ident", name}};
  entry.set("ns", split_id(target.attribute).second);
  entry.set("usage", usage);
  entry.set("mode", "add");
  attribute_list_in(work.piece_to_change(Target(target.key))).append(entry);
}

void delete_attribute(Workpiece& work, const Edit& edit) {
  const Target target(edit["key"], edit["attribute"]);
  if (has_attribute(work.now(), target)) delete_one(work, target);
}

void restore_attribute(Workpiece& work, const Edit& edit) {
  const Target target(edit["key"], edit["attribute"]);
  withdraw_deletions(work.pieces_of(target));
  if (!has_attribute(work.refresh(), target))
    refuse(fmt::format("'{}' is not deleted in this file", split_id(target.attribute).first),
           "add an attribute of that name");
}

void revert_attribute(Workpiece& work, const Edit& edit) {
  if (edit["attribute"].empty()) refuse("no attribute is named");
  withdraw(work.pieces_of(Target(edit["key"], edit["attribute"])));
}

/// A class that comes through another cannot be left, so its attributes go one by one.
void delete_group(Workpiece& work, const Edit& edit) {
  const auto targets = attributes_of_group(work.now(), edit);
  leave_class(work, edit);
  for (const Target& each : targets) {
    const Attribute* left = find_attribute(work.refresh().present(each.key), each.attribute);
    if (left != nullptr && left->declared_in == edit["class"]) delete_one(work, each);
  }
}

void restore_group(Workpiece& work, const Edit& edit) {
  const auto targets = attributes_of_group(work.now(), edit);
  for (const Target& each : targets) withdraw_deletions(work.pieces_of(each));
  withdraw_deletions(memberships(work, edit));
  const Compiled& now = work.refresh();
  if (std::none_of(targets.begin(), targets.end(),
                   [&](auto& each) { return has_attribute(now, each); }))
    join_class(work, edit);
}

xml::Sketch copy_of(const Compiled& compiled, const AttributeSpec& attribute) {
  xml::Sketch copy{"attDef", {{"ident", std::string(attribute.ident)}}};
  if (!attribute.ident.starts_with("xml:")) copy.set("ns", attribute.ns.value_or(""));
  if (attribute.usage) copy.set("usage", keyword_of(usages, *attribute.usage));
  if (attribute.mode != Mode::add) copy.set("mode", keyword_of(modes, attribute.mode));
  copy_summary(compiled, attribute, copy);
  if (const xml::Node* type = last_part(attribute, "datatype");
      type != nullptr && attribute.datatype) {
    xml::Sketch& datatype = copy.add(sketch_of(*type, ns::tei));
    const auto [min, max] = attribute.datatype->count;
    datatype.set("minOccurs", min == 1 ? "" : std::to_string(min));
    datatype.set("maxOccurs", max == 1                   ? ""
                              : max == Occurs::unbounded ? "unbounded"
                                                         : std::to_string(max));
  }
  if (attribute.default_value != nullptr) copy.add(sketch_of(*attribute.default_value, ns::tei));
  if (!attribute.values) return copy;
  xml::Sketch& list = copy.add({"valList"});
  if (attribute.values->openness) list.set("type", openness_of(attribute));
  if (attribute.values->mode != Mode::add)
    list.set("mode", keyword_of(modes, attribute.values->mode));
  for (const ValueItem& each : attribute.values->items) {
    xml::Sketch& item = list.add({"valItem", {{"ident", std::string(each.ident)}}});
    if (each.mode != Mode::add) item.set("mode", keyword_of(modes, each.mode));
    copy_summary(compiled, each, item);
  }
  return copy;
}

}  // namespace oddsmith::edit
