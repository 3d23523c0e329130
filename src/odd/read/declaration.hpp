#pragma once

#include "odd/read/context.hpp"

namespace oddsmith::read {

/// The ident, mode and prose of a spec, an attDef, a valItem or the like.
Declaration read_declaration(const ReadContext& context, const xml::Node& node);

ValueList read_value_list(const ReadContext& context, const xml::Node& node);

}  // namespace oddsmith::read
