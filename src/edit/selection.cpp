#include "edit/actions.hpp"

// Which specs the schema has.
namespace oddsmith::edit {
namespace {

bool has_spec(const Compiled& compiled, std::string_view key) {
  return compiled.schema.value().specs.find(key) != nullptr;
}

std::vector<const Spec*> specs_in_module(const Compiled& compiled, std::string_view module) {
  std::vector<const Spec*> found;
  for (const Vocabulary* source : compiled.sources) {
    for (const Spec& spec : source->specs) {
      if (spec.module == module && spec.kind != SpecKind::module && spec.kind != SpecKind::pattern)
        found.push_back(&spec);
    }
  }
  return found;
}

Pieces references_to(const Workpiece& work, std::string_view tags, std::string_view key) {
  Pieces found;
  for (const xml::Node* node : work.schema().requests) {
    Markup* piece =
        has_word(tags, node->local()) && node->token("key") == key ? work.piece_for(node) : nullptr;
    if (piece != nullptr) found.push_back(piece);
  }
  return found;
}

constexpr std::string_view single_references = "elementRef classRef macroRef dataRef";

/// Selections stand together, before the specs. One from a further source names that.
void add_reference(Workpiece& work, xml::Sketch reference, const Spec& wanted) {
  for (const Spec& spec : work.schema().specs) {
    const Spec* original = spec.selected_by == nullptr || spec.selected_by->token("source").empty()
                               ? nullptr
                               : work.now().original(spec.key);
    if (original != nullptr && &original->origin->document() == &wanted.origin->document())
      reference.set("source", spec.selected_by->token("source"));
  }
  Markup& holder = work.schema_spec();
  const Markup* previous = holder.child(reference.name);
  if (previous == nullptr) previous = holder.child("moduleRef gloss desc altIdent equiv");
  holder.insert(reference, previous);
}

void select_alone(Workpiece& work, const Spec& spec) {
  add_reference(work, {std::string(reference_tag(spec.kind)), {{"key", std::string(spec.ident)}}},
                spec);
}

/// A list of no elements would be taken for no list. The module goes, unless its classes are
/// changed here.
void remove_last_element(Workpiece& work, Markup& reference, const Spec& last) {
  const auto all = specs_in_module(work.now(), last.module);
  const bool is_needed =
      !reference.is_blank() || std::any_of(all.begin(), all.end(), [&](const Spec* each) {
        return each->kind != SpecKind::element && !work.now().own_declarations(each->key).empty();
      });
  if (!is_needed) return reference.remove();
  reference.set("include", "");
  for (const Spec* each : all) {
    if (each->kind == SpecKind::element) reference.add_word("except", each->ident);
  }
}

/// Returns false if the text does not select it in a way that can be narrowed.
bool narrow_selection(Workpiece& work, const Spec& spec) {
  Markup* reference = work.piece_for(spec.selected_by);
  if (reference == nullptr || (reference->local() == "moduleRef" && spec.kind != SpecKind::element))
    return false;
  if (reference->local() != "moduleRef") {
    reference->remove();
  } else if (!reference->has("include")) {
    reference->add_word("except", spec.ident);
  } else {
    reference->token("include") == spec.ident ? remove_last_element(work, *reference, spec)
                                              : reference->remove_word("include", spec.ident);
  }
  return true;
}

[[noreturn]] void refuse_as_elsewhere(std::string_view what) {
  refuse(fmt::format("another file decides about '{}'", what), "open that one to change it");
}

xml::Sketch blank_spec(const std::string& kind) {
  if (kind == "attribute-class" || kind == "model-class")
    return {"classSpec", {{"type", kind == "model-class" ? "model" : "atts"}}};
  if (kind == "datatype")
    return {"dataSpec", {}, {{"content", {}, {{"dataRef", {{"name", "token"}}}}}}};
  if (kind != "element" && kind != "macro") refuse(fmt::format("there is no kind '{}'", kind));
  return {kind + "Spec", {}, {{"content", {}, {{"empty"}}}}};
}

xml::Sketch copy_of(const Compiled& compiled, const AttributeList& list) {
  xml::Sketch copy{"attList"};
  if (list.is_choice) copy.set("org", "choice");
  for (const auto& entry : list.entries) {
    if (const auto* attribute = std::get_if<AttributeSpec>(&entry))
      copy.add(edit::copy_of(compiled, *attribute));
    if (const auto* nested = std::get_if<AttributeList>(&entry))
      copy.add(copy_of(compiled, *nested));
    if (const auto* reference = std::get_if<AttributeReference>(&entry))
      copy.add(sketch_of(*reference->origin, ns::tei));
  }
  return copy;
}

/// Constraints are left, since their contexts name the other element.
xml::Sketch copy_of(const Compiled& compiled, const Spec& spec) {
  xml::Sketch copy = opening_of(spec, "");
  copy.set("prefix", "");
  if (spec.origin->local() == "macroSpec") copy.set("type", spec.origin->token("type"));
  copy_summary(compiled, spec, copy);
  xml::Sketch classes{"classes"};
  for (const Membership& each : spec.memberships()) {
    if (has_spec(compiled, each.key)) classes.add({"memberOf", {{"key", std::string(each.key)}}});
  }
  copy.add_unless_empty(std::move(classes));
  if (const xml::Node* content = last_part(spec, "content")) copy.add(sketch_of(*content, ns::tei));
  copy.add_unless_empty(copy_of(compiled, spec.attribute_list));
  return copy;
}

}  // namespace

void select_spec(Workpiece& work, const Edit& edit) {
  const std::string key = edit["key"];
  withdraw_deletions(work.pieces_of(Target(key)));
  if (has_spec(work.refresh(), key)) return;
  const Spec& spec = work.now().any(key);
  const Absence* absence = work.schema().absence_of(key);
  Markup* reference = absence == nullptr ? nullptr : work.piece_for(absence->origin);
  if (reference != nullptr && reference->local() == "moduleRef") {
    reference->has("include") ? reference->add_word("include", spec.ident)
                              : reference->remove_word("except", spec.ident);
  } else if (spec.kind == SpecKind::element && !spec.module.empty() &&
             (absence == nullptr || absence->origin == nullptr)) {
    add_reference(
        work,
        {"moduleRef", {{"key", std::string(spec.module)}, {"include", std::string(spec.ident)}}},
        spec);
  } else {
    select_alone(work, spec);
  }
  if (!has_spec(work.refresh(), key)) refuse_as_elsewhere(key);
}

void deselect_spec(Workpiece& work, const Edit& edit) {
  const std::string key = edit["key"];
  work.now().present(key);
  withdraw(work.pieces_of(Target(key)));
  // Several references may select it.
  for (std::string last;
       has_spec(work.refresh(), key) && std::exchange(last, work.now().text) != work.now().text;) {
    if (!narrow_selection(work, work.now().present(key))) break;
  }
  if (has_spec(work.refresh(), key))
    work.schema_spec().append(opening_of(work.now().present(key), "delete"));
  if (has_spec(work.refresh(), key)) refuse_as_elsewhere(key);
}

void select_module(Workpiece& work, const Edit& edit) {
  const std::string module = edit["module"];
  const auto all = specs_in_module(work.now(), module);
  if (all.empty()) refuse(fmt::format("the source has no module '{}'", module));
  for (const Spec* spec : all) withdraw_deletions(work.pieces_of(Target(std::string(spec->key))));
  const Pieces references = references_to(work, "moduleRef", module);
  if (references.empty())
    return add_reference(work, {"moduleRef", {{"key", module}}}, *all.front());
  for (Markup* each : references) {
    each->set("include", "");
    each->set("except", "");
  }
}

void deselect_module(Workpiece& work, const Edit& edit) {
  const std::string module = edit["module"];
  const auto all = specs_in_module(work.now(), module);
  if (all.empty()) refuse(fmt::format("the source has no module '{}'", module));
  for (const Spec* spec : all) {
    withdraw(work.pieces_of(Target(std::string(spec->key))));
    withdraw(references_to(work, single_references, spec->ident));
  }
  withdraw(references_to(work, "moduleRef", module));
  const Compiled& after = work.refresh();
  if (std::any_of(all.begin(), all.end(),
                  [&](const Spec* each) { return has_spec(after, each->key); }))
    refuse_as_elsewhere(module);
}

void revert_spec(Workpiece& work, const Edit& edit) {
  if (work.now().original(edit["key"]) == nullptr)
    refuse(fmt::format("the source has no '{}' to go back to", edit["key"]));
  withdraw(work.pieces_of(Target(edit["key"])));
  work.refresh();
  select_spec(work, edit);
}

void create_spec(Workpiece& work, const Edit& edit) {
  const std::string name = edit["name"];
  require_name(name);
  if (has_spec(work.now(), name) || work.now().original(name) != nullptr)
    refuse(fmt::format("the name '{}' is taken", name),
           has_spec(work.now(), name) ? "choose another name"
                                      : "tick it in the list, or choose another name");
  xml::Sketch spec = edit["like"].empty() ? blank_spec(edit["kind"])
                                          : copy_of(work.now(), work.now().any(edit["like"]));
  spec.set("ident", "");
  spec.attributes.insert(spec.attributes.begin(), {"ident", name});
  if (spec.name == "elementSpec" && edit.has("ns") &&
      edit["ns"] != work.schema().settings.default_namespace())
    spec.attributes.emplace_back("ns", edit["ns"]);
  if (!edit["module"].empty()) require_name(edit["module"]);
  spec.set("module", edit["module"]);
  spec.set("mode", "add");
  work.schema_spec().append(spec);
}

}  // namespace oddsmith::edit
