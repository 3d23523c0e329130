#pragma once

#include "odd/read/context.hpp"

/// This header reads the parts that all declarations share, and value lists.
namespace oddsmith::read {

/// Reads the ident, mode and prose of a spec, an attDef, a valItem or the like.
Declaration read_declaration(const ReadContext& context, const xml::Node& node);

ValueList read_value_list(const ReadContext& context, const xml::Node& node);

}  // namespace oddsmith::read
