#pragma once

#include "schema/model/compiled_odd.hpp"

namespace oddsmith::validation {

/// What in the ODD makes something wrong that its source allowed. Either part may be missing.
struct Provenance {
  SourceLocation at;
  std::string message;
  std::string_view absent;  ///< The key of a spec, where the cause is that the schema lacks it.

  /// Returns the words for a note that points at the place.
  std::string as_note() const { return at.text == nullptr ? message : message + " here"; }
  explicit operator bool() const { return !message.empty(); }
};

/// Finds such causes. With no ODD, it finds none. Each spec may be null.
class ProvenanceFinder {
 public:
  explicit ProvenanceFinder(const CompiledOdd* schema) : schema_(schema) {}

  Provenance of_unknown_element(std::string_view name) const;
  Provenance of_content(const Spec* parent) const;
  Provenance of_misplacement(const Spec* child) const;

  Provenance of_unknown_attribute(const Spec* element, std::string_view name) const;
  Provenance of_value(const Spec* element, std::string_view attribute) const;
  Provenance of_requirement(const Spec* element, std::string_view attribute) const;

  /// Also where a source that is itself a customisation has left it out.
  const Exclusion* find_exclusion(std::string_view key) const;
  /// By its name in documents.
  const AttributeSpec* find(const Spec* element, std::string_view attribute) const;

 private:
  Provenance removal(const std::vector<const xml::Node*>& history, std::string_view attribute,
                     unsigned depth) const;
  bool declares(std::string_view class_key, std::string_view attribute, unsigned depth) const;
  Provenance changed_macro(const Pattern& pattern, unsigned depth) const;

  const CompiledOdd* schema_;
};

}  // namespace oddsmith::validation
