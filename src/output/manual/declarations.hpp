#pragma once

#include "output/manual/context.hpp"

/// The elements of ODD itself, where they stand in prose.
namespace oddsmith::manual {

/// A specList or a specDesc.
ManualNodes spec_list(ManualContext& context, const xml::Node& element, const ProseContext& scope);

/// A specGrp or a schemaSpec: a box with a row for each declaration.
ManualNodes spec_group(ManualContext& context, const xml::Node& element, const ProseContext& scope);

/// A spec or a selection that stands outside any group.
ManualNodes declaration(ManualContext& context, const xml::Node& element,
                        const ProseContext& scope);

}  // namespace oddsmith::manual
