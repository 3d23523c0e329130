#include "odd/patch/actions.hpp"

// What one attribute takes.
namespace oddsmith::patch {
namespace {

const AttributeSpec& attribute_in(const OddSnapshot& snapshot, const Edit& edit) {
  if (edit[Field::attribute].empty()) reject_edit("no attribute is named");
  return static_cast<const AttributeSpec&>(
      Target(edit[Field::key], edit[Field::attribute]).in(snapshot));
}

using Read = std::function<std::string(const OddSnapshot&, const AttributeSpec&)>;

void change_attribute(EditTransaction& transaction, const Edit& edit, const Read& read,
                      const std::function<void(LosslessElement&)>& write,
                      const std::function<void(LosslessElement&)>& erase) {
  attribute_in(transaction.current(), edit);
  transaction.change(
      Target(edit[Field::key], edit[Field::attribute]),
      {[&](const OddSnapshot& snapshot) { return read(snapshot, attribute_in(snapshot, edit)); },
       write, erase});
}

/// A change of the type says the counts too, and the other way round.
void change_type(EditTransaction& transaction, const Edit& edit,
                 const std::function<void(LosslessElement& datatype)>& write) {
  xml::ElementValue whole =
      copy_of(transaction.current(), attribute_in(transaction.current(), edit));
  const xml::ElementValue start =
      whole.child("datatype") == nullptr
          ? xml::ElementValue{"datatype", {}, {{"dataRef", {{"name", "string"}}}}}
          : *whole.child("datatype");
  change_attribute(
      transaction, edit,
      [](const OddSnapshot& snapshot, const AttributeSpec& attribute) {
        const DatatypeInfo type = type_of(snapshot, attribute);
        return fmt::format("{} {} {} {} {} {}", type.key, type.name, type.restriction,
                           type.is_other, type.count.min, type.count.max);
      },
      [&](LosslessElement& entry) {
        LosslessElement* own = entry.child("datatype");
        write(own == nullptr || own->elements().empty() ? replace_part(entry, start) : *own);
      },
      [](LosslessElement& entry) { remove_and_prune(entry.child("datatype")); });
}

/// It adds one where there is no list to change.
LosslessElement& value_list(EditTransaction& transaction, const Edit& edit,
                            LosslessElement& entry) {
  const bool is_new =
      !attribute_in(transaction.current(), edit).values && entry.child("valList") == nullptr;
  LosslessElement& list = list_in(entry, "valList");
  if (is_new && is_change(list)) list.set("mode", "add");
  return list;
}

Target value_target(const Edit& edit) {
  Target target(edit[Field::key], edit[Field::attribute]);
  target.item = edit[Field::value];
  return target;
}

bool has_value(const OddSnapshot& snapshot, const Edit& edit) {
  return find_value(attribute_in(snapshot, edit), edit[Field::value]) != nullptr;
}

}  // namespace

void write_count(LosslessElement& element, const Edit& edit) {
  for (const auto& [name, value] :
       {std::pair{"minOccurs", edit[Field::min]}, {"maxOccurs", edit[Field::max]}}) {
    if (value.empty() ||
        (value != "unbounded" && !std::all_of(value.begin(), value.end(), is_digit)))
      reject_edit("a count is a whole number");
    if (value != "1" || element.trimmed_attribute(name) != "1")
      element.set(name, value == "1" ? "" : value);
  }
}

void set_usage(EditTransaction& transaction, const Edit& edit) {
  if (!lookup(usages, edit[Field::value]))
    reject_edit(fmt::format("'{}' is not a usage", edit[Field::value]));
  change_attribute(
      transaction, edit,
      [](auto& /*snapshot*/, auto& attribute) {
        return std::string(name_for(usages, attribute.usage.value_or(Usage::optional)));
      },
      [&](LosslessElement& entry) { entry.set("usage", edit[Field::value]); },
      [](LosslessElement& entry) { entry.set("usage", ""); });
}

void set_namespace(EditTransaction& transaction, const Edit& edit) {
  const Target target(edit[Field::key], edit[Field::attribute]);
  LosslessElement* own = transaction.element_for(target.in(transaction.current()).origin);
  if (own == nullptr || is_one_of("change replace", own->trimmed_attribute("mode")))
    reject_edit("only what this ODD adds can move to another namespace",
                "make a copy in that namespace, and delete this one");
  const bool is_element = target.attribute.empty();
  if (is_element && edit[Field::value].empty()) reject_edit("a namespace is needed");
  own->set("ns",
           is_element && edit[Field::value] == transaction.schema().settings.default_namespace()
               ? ""
               : edit[Field::value]);
}

void set_type(EditTransaction& transaction, const Edit& edit) {
  xml::ElementValue reference{"dataRef"};
  if (!edit[Field::datatype].empty())
    reference.set("key", transaction.current().require_spec(edit[Field::datatype]).key);
  if (edit[Field::datatype].empty()) {
    reference.set("name", edit[Field::name].empty() ? "string" : edit[Field::name]);
    reference.set("restriction", edit[Field::restriction]);
  }
  // Any text is what an attribute takes when nothing says otherwise.
  if (edit[Field::datatype].empty() && edit[Field::name].empty()) {
    remove_and_prune(children_of(
        transaction.elements_of(Target(edit[Field::key], edit[Field::attribute])), "datatype"));
    if (!attribute_in(transaction.recompile(), edit).datatype) return;
  }
  change_type(transaction, edit, [&](LosslessElement& datatype) {
    const Elements old = datatype.elements();
    datatype.append(reference);
    for (LosslessElement* each : old) each->remove();
  });
}

void set_count(EditTransaction& transaction, const Edit& edit) {
  change_type(transaction, edit, [&](LosslessElement& datatype) { write_count(datatype, edit); });
}

/// An empty defaultVal cancels one that is inherited.
void set_default(EditTransaction& transaction, const Edit& edit) {
  change_attribute(
      transaction, edit,
      [](const OddSnapshot& snapshot, auto& attribute) {
        return snapshot.schema.value().settings.default_of(attribute);
      },
      [&](LosslessElement& entry) {
        replace_part(entry, xml::with_text("defaultVal", edit[Field::value]));
      },
      [](LosslessElement& entry) { remove_and_prune(entry.child("defaultVal")); });
}

void set_val_list_type(EditTransaction& transaction, const Edit& edit) {
  const Target target(edit[Field::key], edit[Field::attribute]);
  const std::string wanted = edit[Field::value];
  if (wanted != "none" && !lookup(val_list_types, wanted))
    reject_edit(fmt::format("'{}' is not a kind of list", wanted));
  if (val_list_type_name(attribute_in(transaction.current(), edit)) == wanted) return;
  const Elements lists = children_of(transaction.elements_of(target), "valList");
  if (wanted == "none") {
    remove_and_prune(lists);
  } else {
    remove_deletions(lists);
  }
  if (val_list_type_name(attribute_in(transaction.recompile(), edit)) == wanted) return;
  if (wanted == "none") {
    replace_part(transaction.element_to_change(target), {"valList", {{"mode", "delete"}}});
    return;
  }
  change_attribute(
      transaction, edit,
      [](auto& /*snapshot*/, auto& attribute) {
        return std::string(val_list_type_name(attribute));
      },
      [&](LosslessElement& entry) { value_list(transaction, edit, entry).set("type", wanted); },
      [](LosslessElement& entry) {
        for (LosslessElement* list : entry.elements("valList")) {
          list->set("type", "");
          prune_if_empty(*list);
        }
      });
}

void add_value(EditTransaction& transaction, const Edit& edit) {
  if (edit[Field::value].empty()) reject_edit("a value is needed");
  if (has_value(transaction.current(), edit))
    reject_edit(fmt::format("'{}' is in the list already", edit[Field::value]));
  remove_deletions(transaction.elements_of(value_target(edit)));
  if (has_value(transaction.recompile(), edit)) return;
  LosslessElement& list =
      value_list(transaction, edit,
                 transaction.element_to_change(Target(edit[Field::key], edit[Field::attribute])));
  list.append({"valItem", {{"ident", edit[Field::value]}}})
      .set("mode", is_change(list) ? "add" : "");
}

void add_values(EditTransaction& transaction, const Edit& edit) {
  const std::string lines = edit[Field::value];
  for (const std::string_view line : split_at(lines, '\n')) {
    const Edit one = edit.with(Field::value, std::string(trim(line)));
    if (!has_value(transaction.recompile(), one)) add_value(transaction, one);
  }
}

void remove_value(EditTransaction& transaction, const Edit& edit) {
  if (!has_value(transaction.current(), edit)) return;
  for (LosslessElement* each : children_of(
           transaction.elements_of(Target(edit[Field::key], edit[Field::attribute])), "defaultVal"))
    remove_and_prune(trim(each->inner()) == edit[Field::value] ? each : nullptr);
  remove_and_prune(transaction.elements_of(value_target(edit)));
  if (!has_value(transaction.recompile(), edit)) return;
  value_list(transaction, edit,
             transaction.element_to_change(Target(edit[Field::key], edit[Field::attribute])))
      .append({"valItem", {{"ident", edit[Field::value]}, {"mode", "delete"}}});
}

}  // namespace oddsmith::patch
