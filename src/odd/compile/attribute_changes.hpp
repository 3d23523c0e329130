#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "schema/model/attributes.hpp"

/// This header applies the changes that one attList makes to another.
namespace oddsmith::compile {

/// Applies the attList of a change to that of its spec. An entry that meets no attribute there is
/// added to the list, to be applied when attributes are inherited.
void change_attributes(AttributeList& target, AttributeList changes, Diagnostics& diagnostics);

/// Tells whether a list is a choice between two things or more. One that is not regroups nothing.
bool offers_choice(const AttributeList& list);

}  // namespace oddsmith::compile
