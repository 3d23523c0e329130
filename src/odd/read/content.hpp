#pragma once

#include "odd/read/context.hpp"

namespace oddsmith::read {

/// The children of <content> or <datatype> as one pattern; nothing if there are none.
std::optional<Pattern> read_content(const ReadContext& context, const xml::Node& parent);

/// One element of a Pure ODD content model; nothing if it is not one.
std::optional<Pattern> read_pure(const ReadContext& context, const xml::Node& node);

}  // namespace oddsmith::read
