#pragma once

#include "output/manual/context.hpp"

/// The phrases of prose that name something, and link to it where the manual has it.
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

/// A ptr or a ref.
ManualNodes pointer(ManualContext& context, const xml::Node& element, const ProseContext& scope);

}  // namespace oddsmith::manual
