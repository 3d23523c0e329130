#pragma once

#include "core/base/text.hpp"
#include "core/xml/parser.hpp"

/// This header chooses the documentation that need not be kept when only a schema is wanted.
namespace oddsmith::read {

/// Returns a filter for what no schema shows: examples, remarks, and translations into languages
/// other than those wanted. That is five sixths of the TEI's source.
xml::SkipPredicate skip_unneeded_docs(const StringViews& wanted_languages);

}  // namespace oddsmith::read
