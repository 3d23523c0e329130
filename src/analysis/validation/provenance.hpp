#pragma once

#include "schema/model/compiled_odd.hpp"

/// This header finds the line of an ODD that makes something invalid which its source allows.
namespace oddsmith::validation {

/// Describes such a cause. Its location or its message may be missing.
struct Provenance {
  SourceLocation at;
  std::string message;
  /// This is the key of a spec, where the cause is that the schema lacks it.
  std::string_view excluded_key;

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

  /// Finds an exclusion, even one by a source that is itself a customisation.
  const Exclusion* find_exclusion(std::string_view key) const;
  /// Finds an attribute by its name in documents.
  const AttributeSpec* find(const Spec* element, std::string_view attribute) const;

 private:
  Provenance removal(const std::vector<const xml::Node*>& history, std::string_view attribute,
                     unsigned depth) const;
  bool declares(std::string_view class_key, std::string_view attribute, unsigned depth) const;
  Provenance changed_macro(const Pattern& pattern, unsigned depth) const;

  const CompiledOdd* schema_;
};

}  // namespace oddsmith::validation
