#pragma once

#include "model/schema.hpp"

namespace oddsmith::validation {

/// What in the ODD makes something wrong that its source allowed. Either part may be missing.
struct Cause {
  Position at;
  std::string message;
  std::string_view absent;  ///< The key of a spec, where the cause is that the schema lacks it.

  explicit operator bool() const { return !message.empty(); }
};

/// Finds such causes. With no ODD, it finds none. Each spec may be null.
class Causes {
 public:
  explicit Causes(const Schema* schema) : schema_(schema) {}

  Cause of_unknown_element(std::string_view name) const;
  Cause of_content(const Spec* parent) const;
  Cause of_misplacement(const Spec* child) const;

  Cause of_unknown_attribute(const Spec* element, std::string_view name) const;
  Cause of_value(const Spec* element, std::string_view attribute) const;
  Cause of_requirement(const Spec* element, std::string_view attribute) const;

  /// Also where a source that is itself a customisation has left it out.
  const Absence* absence_of(std::string_view key) const;
  /// By its name in documents.
  const AttributeSpec* find(const Spec* element, std::string_view attribute) const;

 private:
  Cause removal(const std::vector<const xml::Node*>& history, std::string_view attribute,
                unsigned depth) const;
  bool declares(std::string_view class_key, std::string_view attribute, unsigned depth) const;
  Cause changed_macro(const Pattern& pattern, unsigned depth) const;

  const Schema* schema_;
};

}  // namespace oddsmith::validation
