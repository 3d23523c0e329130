#include "odd/patch/actions.hpp"

// These actions mend an element at the place that a warning names.
namespace oddsmith::patch {

void remove_element(EditTransaction& transaction, const Edit& edit) {
  remove_and_prune(&transaction.element_at(edit[Field::path], edit.number(Field::index)));
}

void set_mode(EditTransaction& transaction, const Edit& edit) {
  if (!lookup(modes, edit[Field::value]))
    reject_edit(fmt::format("'{}' is not a mode", edit[Field::value]));
  transaction.element_at(edit[Field::path], edit.number(Field::index))
      .set("mode", edit[Field::value]);
}

}  // namespace oddsmith::patch
