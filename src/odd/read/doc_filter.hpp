#pragma once

#include "core/base/text.hpp"
#include "core/xml/prefilter.hpp"

namespace oddsmith::read {

/// A filter for what no schema shows: examples, remarks, and translations into languages other
/// than those wanted. That is five sixths of the TEI's source.
xml::SkipPredicate skip_unneeded_docs(const StringViews& wanted_languages);

}  // namespace oddsmith::read
