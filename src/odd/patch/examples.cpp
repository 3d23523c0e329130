#include "odd/patch/actions.hpp"

// These actions write the examples of a spec or an attribute.
namespace oddsmith::patch {
namespace {

void set_markup(LosslessElement& example, const std::string& markup) {
  if (markup.empty()) reject_edit("an example cannot be empty");
  if (!example.set_lines(markup)) reject_edit("each tag in the example must be closed");
}

/// The index counts all that the target has, in every language.
const xml::Node& exemplum_for(const EditTransaction& transaction, const Edit& edit) {
  const auto all = exempla_of(Target(edit).in(transaction.current()));
  if (edit.number(Field::index) >= all.size()) reject_edit("there is no such example");
  const xml::Node& exemplum = *all[edit.number(Field::index)]->node;
  if (transaction.element_for(&exemplum) == nullptr)
    reject_edit("this example belongs to the source", "add one of your own, which takes its place");
  return exemplum;
}

}  // namespace

void add_example(EditTransaction& transaction, const Edit& edit) {
  const std::string language = language_to_write(transaction.current(), edit[Field::language]);
  LosslessElement& exemplum =
      add_part(transaction.element_to_change(Target(edit)), {"exemplum", {{"xml:lang", language}}});
  set_markup(exemplum.append({"egXML", {{"xmlns", std::string(ns::examples)}}}),
             edit[Field::value]);
}

void set_example(EditTransaction& transaction, const Edit& edit) {
  LosslessElement* example = transaction.element_for(example_in(exemplum_for(transaction, edit)));
  if (example == nullptr) reject_edit("this example has no egXML", "change it in the source");
  set_markup(*example, edit[Field::value]);
}

void remove_example(EditTransaction& transaction, const Edit& edit) {
  remove_and_prune(transaction.element_for(&exemplum_for(transaction, edit)));
}

}  // namespace oddsmith::patch
