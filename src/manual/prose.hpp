#pragma once

#include "manual/loom.hpp"

/// From TEI prose to nodes. Blocks and inlines come mixed, as they stand in the source.
namespace oddsmith::manual {

Nodes convert(Loom& loom, const xml::Node& node, const Scope& scope);

Nodes content_of(Loom& loom, const xml::Node& parent, const Scope& scope);

/// The same, less the children with these names.
Nodes content_without(Loom& loom, const xml::Node& parent, std::string_view names,
                      const Scope& scope);

/// The content of every head in `parent`, as one line.
Nodes heads_of(Loom& loom, const xml::Node& parent, const Scope& scope);

/// Gives `nodes` what any element can have: its language and its anchor.
Nodes with_globals(Loom& loom, const xml::Node& element, Nodes nodes, const Scope& scope);

/// Marks nodes that are in `language` where the text around them is in that of `scope`.
Nodes in_language(Loom& loom, Nodes nodes, std::string_view language, const Scope& scope);

Nodes in_quotes(const Nodes& nodes, const Loom& loom, const Scope& scope);

/// Whether it has text of its own, beside white space and elements.
bool has_own_text(const xml::Node& element);

}  // namespace oddsmith::manual
