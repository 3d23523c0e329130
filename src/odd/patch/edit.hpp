#pragma once

#include "odd/patch/snapshot.hpp"

/// This header applies one action of the editor to the text of an ODD, as a small patch.
namespace oddsmith::patch {

/// The arguments that an edit can have. The table in edit.cpp says which of them each action takes.
enum class Field {
  action,
  attribute,
  class_key,
  context,
  datatype,
  index,
  item,
  key,
  kind,
  language,
  like,
  like_attribute,
  markup,
  max,
  message,
  min,
  module,
  name,
  ns,
  part,
  path,
  restriction,
  test,
  to,
  value
};

/// An action with its arguments.
class Edit {
 public:
  /// Takes the fields by their names. Throws DiagnosticError for a name that is no field.
  explicit Edit(const std::map<std::string, std::string, std::less<>>& named);

  bool has(Field field) const { return values_.contains(field); }
  /// The value is trimmed. It is empty if the field is not given.
  std::string operator[](Field field) const { return has(field) ? values_.at(field) : ""; }

  /// Throws DiagnosticError unless the value is a whole number.
  std::size_t number(Field field) const;

  Edit with(Field field, std::string value) const;

 private:
  std::map<Field, std::string> values_;
};

/// Throws DiagnosticError if the edit cannot be made, or would bring an error into the specs.
std::shared_ptr<const OddSnapshot> apply(const Edit& edit,
                                         std::shared_ptr<const OddSnapshot> before,
                                         const Compiler& compiler);

}  // namespace oddsmith::patch
