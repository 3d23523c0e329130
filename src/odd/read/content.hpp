#pragma once

#include "odd/read/context.hpp"

/// This header reads content models and datatypes, in Pure ODD or with embedded RELAX NG.
namespace oddsmith::read {

/// Reads the children of <content> or <datatype> as one pattern. Returns nothing if there are none.
std::optional<Pattern> read_content(const ReadContext& context, const xml::Node& parent);

/// Reads one element of a Pure ODD content model. Returns nothing if the node is not one.
std::optional<Pattern> read_pure(const ReadContext& context, const xml::Node& node);

}  // namespace oddsmith::read
