#pragma once

#include "output/manual/context.hpp"

/// This header converts the elements of prose that name something, such as gi and att, and links
/// them to it where the manual has it.
namespace oddsmith::manual {

ManualNodes element_mention(ManualContext& context, const xml::Node& element,
                            const ProseContext& scope);
ManualNodes attribute_mention(ManualContext& context, const xml::Node& element,
                              const ProseContext& scope);
ManualNodes name_mention(ManualContext& context, const xml::Node& element,
                         const ProseContext& scope);
ManualNodes value_mention(ManualContext& context, const xml::Node& element,
                          const ProseContext& scope);
ManualNodes tag_mention(ManualContext& context, const xml::Node& element,
                        const ProseContext& scope);

/// Returns the entry that a gi, a tag or an ident names, and null for anything else.
const Entry* entry_mentioned_by(const ManualContext& context, const xml::Node& element);

/// Converts a ptr or a ref.
ManualNodes pointer(ManualContext& context, const xml::Node& element, const ProseContext& scope);

}  // namespace oddsmith::manual
