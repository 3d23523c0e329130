#pragma once

#include "output/manual/context.hpp"

/// This header formats bibliographic entries, and short citations of them.
namespace oddsmith::manual {

/// Converts a bibl or a biblStruct. One that has no punctuation of its own is given some.
ManualNodes bibliographic_entry(ManualContext& context, const xml::Node& element,
                                const ProseContext& scope);

/// Returns "Author (year)", or as much as the entry has.
std::string short_citation(const xml::Node& entry);

}  // namespace oddsmith::manual
