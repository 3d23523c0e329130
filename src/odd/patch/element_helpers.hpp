#pragma once

#include "odd/patch/transaction.hpp"

/// This header knows where ODD wants the parts of a spec, and which of them have no effect.
namespace oddsmith::patch {

inline bool is_change(const LosslessElement& element) {
  return element.trimmed_attribute("mode") == "change";
}
inline bool is_deletion(const LosslessElement& element) {
  return element.trimmed_attribute("mode") == "delete";
}

/// Adds a part in the place that the TEI's schema gives it.
LosslessElement& add_part(LosslessElement& parent, const xml::ElementValue& part);

/// Does the same, but in the place of the part of that name if there is one.
LosslessElement& replace_part(LosslessElement& parent, const xml::ElementValue& part);

/// Returns the part of that name, which is added if need be. In a change, a new one is a change
/// too.
LosslessElement& list_in(LosslessElement& parent, const char* name);

/// Returns the list of a spec that an attribute can be added to.
LosslessElement& attribute_list_in(LosslessElement& spec);

/// Returns the children of this name whose `attribute` has this value.
Elements children_with(const Elements& parents, std::string_view name, std::string_view attribute,
                       std::string_view value);
Elements children_of(const Elements& parents, std::string_view name);

/// Removes an element, and each change around it that is left with no effect.
void remove_and_prune(LosslessElement* element);
void remove_and_prune(const Elements& pieces);
void remove_deletions(const Elements& pieces);
/// Does the same if the element has no effect itself.
void prune_if_empty(LosslessElement& element);

/// Throws DiagnosticError unless it can be the name of an element, an attribute or a class.
void require_name(const std::string& name);

}  // namespace oddsmith::patch
