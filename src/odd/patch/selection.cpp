#include "odd/patch/actions.hpp"

// Which specs the schema has.
namespace oddsmith::patch {
namespace {

bool has_spec(const OddSnapshot& snapshot, std::string_view key) {
  return snapshot.schema.value().specs.find(key) != nullptr;
}

std::vector<const Spec*> specs_in_module(const OddSnapshot& snapshot, std::string_view module) {
  std::vector<const Spec*> found;
  for (const SpecSet* source : snapshot.sources) {
    for (const Spec& spec : source->specs) {
      if (spec.module == module && spec.kind != SpecKind::module && spec.kind != SpecKind::pattern)
        found.push_back(&spec);
    }
  }
  return found;
}

Elements references_to(const EditTransaction& transaction, std::string_view tags,
                       std::string_view key) {
  Elements found;
  for (const xml::Node* node : transaction.schema().schema_spec_items) {
    LosslessElement* element =
        is_one_of(tags, node->local()) && node->trimmed_attribute("key") == key
            ? transaction.element_for(node)
            : nullptr;
    if (element != nullptr) found.push_back(element);
  }
  return found;
}

constexpr std::string_view single_references = "elementRef classRef macroRef dataRef";

/// Selections stand together, before the specs. One from a further source names that.
void add_reference(EditTransaction& transaction, xml::ElementValue reference, const Spec& wanted) {
  for (const Spec& spec : transaction.schema().specs) {
    const Spec* original =
        spec.selected_by == nullptr || spec.selected_by->trimmed_attribute("source").empty()
            ? nullptr
            : transaction.current().original(spec.key);
    if (original != nullptr && &original->origin->document() == &wanted.origin->document())
      reference.set("source", spec.selected_by->trimmed_attribute("source"));
  }
  LosslessElement& parent = transaction.schema_spec();
  const LosslessElement* previous = parent.child(reference.name);
  if (previous == nullptr) previous = parent.child("moduleRef gloss desc altIdent equiv");
  parent.insert(reference, previous);
}

void select_alone(EditTransaction& transaction, const Spec& spec) {
  add_reference(transaction,
                {std::string(reference_tag(spec.kind)), {{"key", std::string(spec.ident)}}}, spec);
}

/// A list of no elements would be taken for no list. The module goes, unless its classes are
/// changed here.
void remove_last_element(EditTransaction& transaction, LosslessElement& reference,
                         const Spec& last) {
  const auto all = specs_in_module(transaction.current(), last.module);
  const bool is_needed =
      !reference.is_blank() || std::any_of(all.begin(), all.end(), [&](const Spec* each) {
        return each->kind != SpecKind::element &&
               !transaction.current().own_declarations(each->key).empty();
      });
  if (!is_needed) {
    reference.remove();
    return;
  }
  reference.set("include", "");
  for (const Spec* each : all) {
    if (each->kind == SpecKind::element) reference.add_word("except", each->ident);
  }
}

/// Returns false if the text does not select it in a way that can be narrowed.
bool narrow_selection(EditTransaction& transaction, const Spec& spec) {
  LosslessElement* reference = transaction.element_for(spec.selected_by);
  if (reference == nullptr || (reference->local() == "moduleRef" && spec.kind != SpecKind::element))
    return false;
  if (reference->local() != "moduleRef") {
    reference->remove();
  } else if (!reference->has("include")) {
    reference->add_word("except", spec.ident);
  } else {
    reference->trimmed_attribute("include") == spec.ident
        ? remove_last_element(transaction, *reference, spec)
        : reference->remove_word("include", spec.ident);
  }
  return true;
}

/// Returns whether any is left. One that other schemas may use is not this schema's to remove.
bool remove_unshared_declarations(EditTransaction& transaction, std::string_view key) {
  const auto all = transaction.current().own_declarations(key);
  Elements unshared;
  for (const xml::Node* node : all) {
    if (!transaction.current().may_be_shared(*node))
      unshared.push_back(transaction.element_for(node));
  }
  remove_and_prune(unshared);
  return unshared.size() < all.size();
}

[[noreturn]] void reject_external_edit(std::string_view what) {
  reject_edit(fmt::format("another file decides about '{}'", what), "open that one to change it");
}

xml::ElementValue blank_spec(const std::string& kind) {
  if (kind == "attribute-class" || kind == "model-class")
    return {"classSpec", {{"type", kind == "model-class" ? "model" : "atts"}}};
  if (kind == "datatype")
    return {"dataSpec", {}, {{"content", {}, {{"dataRef", {{"name", "token"}}}}}}};
  if (kind != "element" && kind != "macro") reject_edit(fmt::format("there is no kind '{}'", kind));
  return {kind + "Spec", {}, {{"content", {}, {{"empty"}}}}};
}

xml::ElementValue copy_of(const OddSnapshot& snapshot, const AttributeList& list) {
  xml::ElementValue copy{"attList"};
  if (list.is_choice) copy.set("org", "choice");
  for (const auto& entry : list.entries) {
    if (const auto* attribute = std::get_if<AttributeSpec>(&entry))
      copy.add(patch::copy_of(snapshot, *attribute));
    if (const auto* nested = std::get_if<AttributeList>(&entry))
      copy.add(copy_of(snapshot, *nested));
    if (const auto* reference = std::get_if<AttributeReference>(&entry))
      copy.add(to_element_value(*reference->origin, ns::tei));
  }
  return copy;
}

/// Constraints are left, since their contexts name the other element.
xml::ElementValue copy_of(const OddSnapshot& snapshot, const Spec& spec) {
  xml::ElementValue copy = spec_stub(spec, "");
  copy.set("prefix", "");
  if (spec.origin->local() == "macroSpec") copy.set("type", spec.origin->trimmed_attribute("type"));
  copy_summary(snapshot, spec, copy);
  xml::ElementValue classes{"classes"};
  for (const Membership& each : spec.memberships()) {
    if (has_spec(snapshot, each.key)) classes.add({"memberOf", {{"key", std::string(each.key)}}});
  }
  copy.add_unless_empty(std::move(classes));
  if (const xml::Node* content = last_part(spec, "content"))
    copy.add(to_element_value(*content, ns::tei));
  copy.add_unless_empty(copy_of(snapshot, spec.attribute_list));
  return copy;
}

}  // namespace

void select_spec(EditTransaction& transaction, const Edit& edit) {
  const std::string key = edit[Field::key];
  remove_deletions(transaction.elements_of(Target(key)));
  if (has_spec(transaction.recompile(), key)) return;
  const Spec& spec = transaction.current().require_spec_or_original(key);
  const Exclusion* exclusion = transaction.schema().find_exclusion(key);
  LosslessElement* reference =
      exclusion == nullptr ? nullptr : transaction.element_for(exclusion->origin);
  if (reference != nullptr && reference->local() == "moduleRef") {
    reference->has("include") ? reference->add_word("include", spec.ident)
                              : reference->remove_word("except", spec.ident);
  } else if (spec.kind == SpecKind::element && !spec.module.empty() &&
             (exclusion == nullptr || exclusion->origin == nullptr)) {
    add_reference(
        transaction,
        {"moduleRef", {{"key", std::string(spec.module)}, {"include", std::string(spec.ident)}}},
        spec);
  } else {
    select_alone(transaction, spec);
  }
  if (!has_spec(transaction.recompile(), key)) reject_external_edit(key);
}

void deselect_spec(EditTransaction& transaction, const Edit& edit) {
  const std::string key = edit[Field::key];
  transaction.current().require_spec(key);
  const bool is_still_declared = remove_unshared_declarations(transaction, key);
  // Several references may select it. A change that is left still needs the spec that it changes.
  for (OddTexts last;
       !is_still_declared && has_spec(transaction.recompile(), key) &&
       std::exchange(last, transaction.current().texts) != transaction.current().texts;) {
    if (!narrow_selection(transaction, transaction.current().require_spec(key))) break;
  }
  if (has_spec(transaction.recompile(), key))
    transaction.schema_spec().append(spec_stub(transaction.current().require_spec(key), "delete"));
  if (has_spec(transaction.recompile(), key)) reject_external_edit(key);
}

void select_module(EditTransaction& transaction, const Edit& edit) {
  const std::string module = edit[Field::module];
  const auto all = specs_in_module(transaction.current(), module);
  if (all.empty()) reject_edit(fmt::format("the source has no module '{}'", module));
  for (const Spec* spec : all)
    remove_deletions(transaction.elements_of(Target(std::string(spec->key))));
  const Elements references = references_to(transaction, "moduleRef", module);
  if (references.empty())
    return add_reference(transaction, {"moduleRef", {{"key", module}}}, *all.front());
  for (LosslessElement* each : references) {
    each->set("include", "");
    each->set("except", "");
  }
}

void deselect_module(EditTransaction& transaction, const Edit& edit) {
  const std::string module = edit[Field::module];
  const auto all = specs_in_module(transaction.current(), module);
  if (all.empty()) reject_edit(fmt::format("the source has no module '{}'", module));
  for (const Spec* spec : all) {
    remove_unshared_declarations(transaction, spec->key);
    remove_and_prune(references_to(transaction, single_references, spec->ident));
  }
  remove_and_prune(references_to(transaction, "moduleRef", module));
  const OddSnapshot& after = transaction.recompile();
  if (std::any_of(all.begin(), all.end(),
                  [&](const Spec* each) { return has_spec(after, each->key); }))
    reject_external_edit(module);
}

void revert_spec(EditTransaction& transaction, const Edit& edit) {
  if (transaction.current().original(edit[Field::key]) == nullptr)
    reject_edit(fmt::format("the source has no '{}' to go back to", edit[Field::key]));
  remove_and_prune(transaction.elements_of(Target(edit[Field::key])));
  transaction.recompile();
  select_spec(transaction, edit);
}

void create_spec(EditTransaction& transaction, const Edit& edit) {
  const std::string name = edit[Field::name];
  require_name(name);
  if (has_spec(transaction.current(), name) || transaction.current().original(name) != nullptr)
    reject_edit(fmt::format("the name '{}' is taken", name),
                has_spec(transaction.current(), name)
                    ? "choose another name"
                    : "tick it in the list, or choose another name");
  xml::ElementValue spec =
      edit[Field::like].empty()
          ? blank_spec(edit[Field::kind])
          : copy_of(transaction.current(),
                    transaction.current().require_spec_or_original(edit[Field::like]));
  spec.set("ident", "");
  spec.attributes.insert(spec.attributes.begin(), {"ident", name});
  if (spec.name == "elementSpec" && edit.has(Field::ns) &&
      edit[Field::ns] != transaction.schema().settings.default_namespace())
    spec.attributes.emplace_back("ns", edit[Field::ns]);
  if (!edit[Field::module].empty()) require_name(edit[Field::module]);
  spec.set("module", edit[Field::module]);
  spec.set("mode", "add");
  transaction.schema_spec().append(spec);
}

}  // namespace oddsmith::patch
