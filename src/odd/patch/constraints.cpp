#include "odd/patch/actions.hpp"

// The Schematron constraints of a spec, or of the schemaSpec.
namespace oddsmith::patch {
namespace {

const Constraint& constraint_in(const OddSnapshot& snapshot, const Edit& edit) {
  const Constraint* found = find_constraint(snapshot, edit[Field::key], edit[Field::name]);
  if (found == nullptr)
    reject_edit(fmt::format("there is no constraint '{}' here", edit[Field::name]));
  return *found;
}

/// Those of the schema can stand in groups too.
Elements own_constraints(const EditTransaction& transaction, const Edit& edit) {
  Elements found = children_with(transaction.elements_of(Target(edit[Field::key])),
                                 "constraintSpec", "ident", edit[Field::name]);
  const Constraint* present =
      find_constraint(transaction.current(), edit[Field::key], edit[Field::name]);
  if (LosslessElement* element =
          present == nullptr ? nullptr : transaction.element_for(present->origin);
      element != nullptr && !contains(found, element))
    found.push_back(element);
  return found;
}

void add_to_holder(EditTransaction& transaction, const Edit& edit,
                   const xml::ElementValue& constraint) {
  LosslessElement& parent = transaction.element_to_change(Target(edit[Field::key]));
  if (edit[Field::key].empty()) {
    parent.append(constraint);
  } else {
    add_part(parent, constraint);
  }
}

xml::ElementValue opening(const Edit& edit, const char* mode) {
  return {"constraintSpec",
          {{"ident", edit[Field::name]}, {"scheme", "schematron"}, {"mode", mode}}};
}

/// An element in no known namespace is named by its local name alone.
std::string context_for(const OddSnapshot& snapshot, const std::string& key) {
  if (key.empty() || snapshot.require_spec(key).kind != SpecKind::element)
    reject_edit("a context is needed", "name the elements that the rule is for, as in tei:p");
  const SchemaSpec& settings = snapshot.schema.value().settings;
  const Spec& spec = snapshot.require_spec(key);
  return (settings.namespace_of(spec) == ns::tei ? "tei:" : "*:") + settings.name_of(spec);
}

void set_rule_part(EditTransaction& transaction, const SimpleRule& simple, const std::string& part,
                   const std::string& value) {
  LosslessElement& test = *transaction.element_for(simple.test);
  if (value.empty() && part != "role") reject_edit(fmt::format("the {} cannot be empty", part));
  if (part == "context") return transaction.element_for(simple.rule)->set(part, value);
  if (part == "test" || part == "role") {
    test.set(part, value);
    return;
  }
  if (part == "message") return test.set_text(value);
  if (part != "kind" || !is_one_of("assert report", value))
    reject_edit(fmt::format("there is no part '{}'", part));
  test.rename(value);
}

}  // namespace

void add_constraint(EditTransaction& transaction, const Edit& edit) {
  require_name(edit[Field::name]);
  if (find_constraint(transaction.current(), edit[Field::key], edit[Field::name]) != nullptr ||
      !own_constraints(transaction, edit).empty())
    reject_edit(fmt::format("there is a constraint '{}' already", edit[Field::name]));
  if (edit[Field::test].empty() || edit[Field::message].empty())
    reject_edit("a test and a message are needed");
  xml::ElementValue constraint = opening(edit, "add");
  constraint.add({"constraint"})
      .add({"sch:rule",
            {{"xmlns:sch", std::string(ns::schematron)},
             {"context", edit[Field::context].empty()
                             ? context_for(transaction.current(), edit[Field::key])
                             : edit[Field::context]}}})
      .add(xml::with_text("sch:assert", edit[Field::message], {{"test", edit[Field::test]}}));
  add_to_holder(transaction, edit, constraint);
}

/// One of the source's is copied first.
void set_constraint(EditTransaction& transaction, const Edit& edit) {
  const Constraint& before = constraint_in(transaction.current(), edit);
  if (transaction.element_for(before.body) == nullptr) {
    xml::ElementValue copy = opening(edit, "replace");
    copy_summary(transaction.current(), before, copy);
    copy.add(before.body == nullptr ? xml::ElementValue{"constraint"}
                                    : to_element_value(*before.body, ns::tei))
        .set("xmlns:sch", ns::schematron);
    add_to_holder(transaction, edit, copy);
  }
  const Constraint& own = constraint_in(transaction.recompile(), edit);
  LosslessElement* body = transaction.element_for(own.body);
  if (body == nullptr) reject_edit("another file decides about this constraint");
  if (edit[Field::part] == "markup") {
    if (!body->set_lines(edit[Field::value]))
      reject_edit("each tag in the constraint must be closed");
    if (!body->inherited("xmlns:sch")) body->set("xmlns:sch", ns::schematron);
    return;
  }
  const auto simple = simple_rule(own);
  if (!simple || transaction.element_for(simple->test) == nullptr)
    reject_edit("this constraint has more than one test", "change its markup");
  set_rule_part(transaction, *simple, edit[Field::part], edit[Field::value]);
}

void delete_constraint(EditTransaction& transaction, const Edit& edit) {
  constraint_in(transaction.current(), edit);
  remove_and_prune(own_constraints(transaction, edit));
  if (find_constraint(transaction.recompile(), edit[Field::key], edit[Field::name]) != nullptr)
    add_to_holder(transaction, edit, opening(edit, "delete"));
}

void revert_constraint(EditTransaction& transaction, const Edit& edit) {
  remove_and_prune(own_constraints(transaction, edit));
}

}  // namespace oddsmith::patch
