#pragma once

#include "output/manual/context.hpp"

/// This header converts the elements of ODD itself, such as specGrp, where they stand in prose.
namespace oddsmith::manual {

/// Converts a specList or a specDesc.
ManualNodes spec_list(ManualContext& context, const xml::Node& element, const ProseContext& scope);

/// Converts a specGrp or a schemaSpec to a box with a row for each declaration.
ManualNodes spec_group(ManualContext& context, const xml::Node& element, const ProseContext& scope);

/// Converts a spec or a selection that stands outside any group.
ManualNodes declaration(ManualContext& context, const xml::Node& element,
                        const ProseContext& scope);

}  // namespace oddsmith::manual
