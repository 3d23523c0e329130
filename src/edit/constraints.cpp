#include "edit/actions.hpp"

// The Schematron constraints of a spec, or of the schemaSpec.
namespace oddsmith::edit {
namespace {

const Constraint& constraint_in(const Compiled& compiled, const Edit& edit) {
  const Constraint* found = find_constraint(compiled, edit["key"], edit["name"]);
  if (found == nullptr) refuse(fmt::format("there is no constraint '{}' here", edit["name"]));
  return *found;
}

/// Those of the schema can stand in groups too.
Pieces own_constraints(const Workpiece& work, const Edit& edit) {
  Pieces found =
      children_with(work.pieces_of(Target(edit["key"])), "constraintSpec", "ident", edit["name"]);
  const Constraint* present = find_constraint(work.now(), edit["key"], edit["name"]);
  if (Markup* piece = present == nullptr ? nullptr : work.piece_for(present->origin);
      piece != nullptr && !contains(found, piece))
    found.push_back(piece);
  return found;
}

void add_to_holder(Workpiece& work, const Edit& edit, const xml::Sketch& constraint) {
  Markup& holder = work.piece_to_change(Target(edit["key"]));
  edit["key"].empty() ? holder.append(constraint) : add_part(holder, constraint);
}

xml::Sketch opening(const Edit& edit, const char* mode) {
  return {"constraintSpec", {{"ident", edit["name"]}, {"scheme", "schematron"}, {"mode", mode}}};
}

/// An element in no known namespace is named by its local name alone.
std::string context_for(const Compiled& compiled, const std::string& key) {
  if (key.empty() || compiled.present(key).kind != SpecKind::element)
    refuse("a context is needed", "name the elements that the rule is for, as in tei:p");
  const Settings& settings = compiled.schema.value().settings;
  const Spec& spec = compiled.present(key);
  return (settings.namespace_of(spec) == ns::tei ? "tei:" : "*:") + settings.name_of(spec);
}

void set_rule_part(Workpiece& work, const SimpleRule& simple, const std::string& part,
                   const std::string& value) {
  Markup& test = *work.piece_for(simple.test);
  if (value.empty() && part != "role") refuse(fmt::format("the {} cannot be empty", part));
  if (part == "context") return work.piece_for(simple.rule)->set(part, value);
  if (part == "test" || part == "role") return test.set(part, value);
  if (part == "message") return test.set_text(value);
  if (part != "kind" || !has_word("assert report", value))
    refuse(fmt::format("there is no part '{}'", part));
  test.rename(value);
}

}  // namespace

void add_constraint(Workpiece& work, const Edit& edit) {
  require_name(edit["name"]);
  if (find_constraint(work.now(), edit["key"], edit["name"]) != nullptr ||
      !own_constraints(work, edit).empty())
    refuse(fmt::format("there is a constraint '{}' already", edit["name"]));
  if (edit["test"].empty() || edit["message"].empty()) refuse("a test and a message are needed");
  xml::Sketch constraint = opening(edit, "add");
  constraint.add({"constraint"})
      .add({"sch:rule",
            {{"xmlns:sch", std::string(ns::schematron)},
             {"context",
              edit["context"].empty() ? context_for(work.now(), edit["key"]) : edit["context"]}}})
      .add(xml::with_text("sch:assert", edit["message"], {{"test", edit["test"]}}));
  add_to_holder(work, edit, constraint);
}

/// One of the source's is copied first.
void set_constraint(Workpiece& work, const Edit& edit) {
  const Constraint& before = constraint_in(work.now(), edit);
  if (work.piece_for(before.body) == nullptr) {
    xml::Sketch copy = opening(edit, "replace");
    copy_summary(work.now(), before, copy);
    copy.add(before.body == nullptr ? xml::Sketch{"constraint"} : sketch_of(*before.body, ns::tei))
        .set("xmlns:sch", ns::schematron);
    add_to_holder(work, edit, copy);
  }
  const Constraint& own = constraint_in(work.refresh(), edit);
  Markup* body = work.piece_for(own.body);
  if (body == nullptr) refuse("another file decides about this constraint");
  if (edit["part"] == "markup") {
    if (!body->set_lines(edit["value"])) refuse("each tag in the constraint must be closed");
    if (!body->inherited("xmlns:sch")) body->set("xmlns:sch", ns::schematron);
    return;
  }
  const auto simple = simple_rule(own);
  if (!simple || work.piece_for(simple->test) == nullptr)
    refuse("this constraint has more than one test", "change its markup");
  set_rule_part(work, *simple, edit["part"], edit["value"]);
}

void delete_constraint(Workpiece& work, const Edit& edit) {
  constraint_in(work.now(), edit);
  withdraw(own_constraints(work, edit));
  if (find_constraint(work.refresh(), edit["key"], edit["name"]) != nullptr)
    add_to_holder(work, edit, opening(edit, "delete"));
}

void revert_constraint(Workpiece& work, const Edit& edit) { withdraw(own_constraints(work, edit)); }

}  // namespace oddsmith::edit
