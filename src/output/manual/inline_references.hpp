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

/// Converts a ptr or a ref.
ManualNodes pointer(ManualContext& context, const xml::Node& element, const ProseContext& scope);

}  // namespace oddsmith::manual
