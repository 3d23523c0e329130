#pragma once

#include "output/manual/context.hpp"

/// This header converts TEI prose to the nodes of a manual. Blocks and inlines come mixed, as they
/// stand in the source.
namespace oddsmith::manual {

ManualNodes convert(ManualContext& context, const xml::Node& node, const ProseContext& scope);

ManualNodes content_of(ManualContext& context, const xml::Node& parent, const ProseContext& scope);

/// Does the same, but leaves out the children that have these names.
ManualNodes content_without(ManualContext& context, const xml::Node& parent, std::string_view names,
                            const ProseContext& scope);

/// Returns the content of every head in `parent`, as one line.
ManualNodes heads_of(ManualContext& context, const xml::Node& parent, const ProseContext& scope);

/// Gives `nodes` what any element can have: its language and its anchor.
ManualNodes with_globals(ManualContext& context, const xml::Node& element, ManualNodes nodes,
                         const ProseContext& scope);

/// Marks nodes that are in `language` where the text around them is in that of `scope`.
ManualNodes in_language(ManualContext& context, ManualNodes nodes, std::string_view language,
                        const ProseContext& scope);

ManualNodes in_quotes(const ManualNodes& nodes, const ManualContext& context,
                      const ProseContext& scope);

/// Returns the name in an element such as author or person, without what else that says of them.
ManualNodes name_in(ManualContext& context, const xml::Node& person, const ProseContext& scope);

/// This lists the elements that tell of a person, but are no part of the name.
inline constexpr std::string_view personal_details = "idno affiliation email address note ptr";

/// Returns whether it has text of its own, beside white space and elements.
bool has_own_text(const xml::Node& element);

}  // namespace oddsmith::manual
