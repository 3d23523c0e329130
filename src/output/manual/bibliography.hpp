#pragma once

#include "output/manual/context.hpp"

namespace oddsmith::manual {

/// A bibl or a biblStruct. One that has no punctuation of its own is given some.
ManualNodes bibliographic_entry(ManualContext& context, const xml::Node& element,
                                const ProseContext& scope);

/// "Author (year)", or as much as the entry has.
std::string short_citation(const xml::Node& entry);

}  // namespace oddsmith::manual
