#include "edit/actions.hpp"

// What one attribute takes.
namespace oddsmith::edit {
namespace {

const AttributeSpec& attribute_in(const Compiled& compiled, const Edit& edit) {
  if (edit["attribute"].empty()) refuse("no attribute is named");
  return static_cast<const AttributeSpec&>(Target(edit["key"], edit["attribute"]).in(compiled));
}

using Read = std::function<std::string(const Compiled&, const AttributeSpec&)>;

void change_attribute(Workpiece& work, const Edit& edit, const Read& read,
                      const std::function<void(Markup&)>& write,
                      const std::function<void(Markup&)>& erase) {
  attribute_in(work.now(), edit);
  work.change(
      Target(edit["key"], edit["attribute"]),
      {[&](const Compiled& compiled) { return read(compiled, attribute_in(compiled, edit)); },
       write, erase});
}

/// A change of the type says the counts too, and the other way round.
void change_type(Workpiece& work, const Edit& edit,
                 const std::function<void(Markup& datatype)>& write) {
  xml::Sketch whole = copy_of(work.now(), attribute_in(work.now(), edit));
  const xml::Sketch start = whole.child("datatype") == nullptr
                                ? xml::Sketch{"datatype", {}, {{"dataRef", {{"name", "string"}}}}}
                                : *whole.child("datatype");
  change_attribute(
      work, edit,
      [](const Compiled& compiled, const AttributeSpec& attribute) {
        const TypeFacts type = type_of(compiled, attribute);
        return fmt::format("{} {} {} {} {} {}", type.key, type.name, type.restriction,
                           type.is_other, type.count.min, type.count.max);
      },
      [&](Markup& entry) {
        Markup* own = entry.child("datatype");
        write(own == nullptr || own->elements().empty() ? replace_part(entry, start) : *own);
      },
      [](Markup& entry) { withdraw(entry.child("datatype")); });
}

/// It adds one where there is no list to change.
Markup& value_list(Workpiece& work, const Edit& edit, Markup& entry) {
  const bool is_new = !attribute_in(work.now(), edit).values && entry.child("valList") == nullptr;
  Markup& list = list_in(entry, "valList");
  if (is_new && is_change(list)) list.set("mode", "add");
  return list;
}

Target value_target(const Edit& edit) {
  Target target(edit["key"], edit["attribute"]);
  target.item = edit["value"];
  return target;
}

bool has_value(const Compiled& compiled, const Edit& edit) {
  return find_value(attribute_in(compiled, edit), edit["value"]) != nullptr;
}

}  // namespace

void write_count(Markup& piece, const Edit& edit) {
  for (const auto& [name, value] :
       {std::pair{"minOccurs", edit["min"]}, {"maxOccurs", edit["max"]}}) {
    if (value.empty() ||
        (value != "unbounded" && !std::all_of(value.begin(), value.end(), is_digit)))
      refuse("a count is a whole number");
    if (value != "1" || piece.token(name) != "1") piece.set(name, value == "1" ? "" : value);
  }
}

void set_usage(Workpiece& work, const Edit& edit) {
  if (!value_of(usages, edit["value"])) refuse(fmt::format("'{}' is not a usage", edit["value"]));
  change_attribute(
      work, edit,
      [](auto& /*compiled*/, auto& attribute) {
        return std::string(keyword_of(usages, attribute.usage.value_or(Usage::optional)));
      },
      [&](Markup& entry) { entry.set("usage", edit["value"]); },
      [](Markup& entry) { entry.set("usage", ""); });
}

void set_namespace(Workpiece& work, const Edit& edit) {
  const Target target(edit["key"], edit["attribute"]);
  Markup* own = work.piece_for(target.in(work.now()).origin);
  if (own == nullptr || has_word("change replace", own->token("mode")))
    refuse("only what this ODD adds can move to another namespace",
           "make a copy in that namespace, and delete this one");
  const bool is_element = target.attribute.empty();
  if (is_element && edit["value"].empty()) refuse("a namespace is needed");
  own->set("ns", is_element && edit["value"] == work.schema().settings.default_namespace()
                     ? ""
                     : edit["value"]);
}

void set_type(Workpiece& work, const Edit& edit) {
  xml::Sketch reference{"dataRef"};
  if (!edit["datatype"].empty()) reference.set("key", work.now().present(edit["datatype"]).key);
  if (edit["datatype"].empty()) {
    reference.set("name", edit["name"].empty() ? "string" : edit["name"]);
    reference.set("restriction", edit["restriction"]);
  }
  // Any text is what an attribute takes when nothing says otherwise.
  if (edit["datatype"].empty() && edit["name"].empty()) {
    withdraw(children_of(work.pieces_of(Target(edit["key"], edit["attribute"])), "datatype"));
    if (!attribute_in(work.refresh(), edit).datatype) return;
  }
  change_type(work, edit, [&](Markup& datatype) {
    const Pieces old = datatype.elements();
    datatype.append(reference);
    for (Markup* each : old) each->remove();
  });
}

void set_count(Workpiece& work, const Edit& edit) {
  change_type(work, edit, [&](Markup& datatype) { write_count(datatype, edit); });
}

/// An empty defaultVal cancels one that is inherited.
void set_default(Workpiece& work, const Edit& edit) {
  change_attribute(
      work, edit,
      [](const Compiled& compiled, auto& attribute) {
        return compiled.schema.value().settings.default_of(attribute);
      },
      [&](Markup& entry) { replace_part(entry, xml::with_text("defaultVal", edit["value"])); },
      [](Markup& entry) { withdraw(entry.child("defaultVal")); });
}

void set_openness(Workpiece& work, const Edit& edit) {
  const Target target(edit["key"], edit["attribute"]);
  const std::string wanted = edit["value"];
  if (wanted != "none" && !value_of(opennesses, wanted))
    refuse(fmt::format("'{}' is not a kind of list", wanted));
  if (openness_of(attribute_in(work.now(), edit)) == wanted) return;
  const Pieces lists = children_of(work.pieces_of(target), "valList");
  wanted == "none" ? withdraw(lists) : withdraw_deletions(lists);
  if (openness_of(attribute_in(work.refresh(), edit)) == wanted) return;
  if (wanted == "none")
    return void(replace_part(work.piece_to_change(target), {"valList", {{"mode", "delete"}}}));
  change_attribute(
      work, edit,
      [](auto& /*compiled*/, auto& attribute) { return std::string(openness_of(attribute)); },
      [&](Markup& entry) { value_list(work, edit, entry).set("type", wanted); },
      [](Markup& entry) {
        for (Markup* list : entry.elements("valList")) {
          list->set("type", "");
          tidy(*list);
        }
      });
}

void add_value(Workpiece& work, const Edit& edit) {
  if (edit["value"].empty()) refuse("a value is needed");
  if (has_value(work.now(), edit))
    refuse(fmt::format("'{}' is in the list already", edit["value"]));
  withdraw_deletions(work.pieces_of(value_target(edit)));
  if (has_value(work.refresh(), edit)) return;
  Markup& list =
      value_list(work, edit, work.piece_to_change(Target(edit["key"], edit["attribute"])));
  list.append({"valItem", {{"ident", edit["value"]}}}).set("mode", is_change(list) ? "add" : "");
}

void remove_value(Workpiece& work, const Edit& edit) {
  if (!has_value(work.now(), edit)) return;
  for (Markup* each :
       children_of(work.pieces_of(Target(edit["key"], edit["attribute"])), "defaultVal"))
    withdraw(trim(each->inner()) == edit["value"] ? each : nullptr);
  withdraw(work.pieces_of(value_target(edit)));
  if (!has_value(work.refresh(), edit)) return;
  value_list(work, edit, work.piece_to_change(Target(edit["key"], edit["attribute"])))
      .append({"valItem", {{"ident", edit["value"]}, {"mode", "delete"}}});
}

}  // namespace oddsmith::edit
