#pragma once

#include "output/manual/context.hpp"

/// This header shows the processing model of an element as a table.
namespace oddsmith::manual {

/// Returns a table with a row for each model, and the code. It is empty if the spec has no model.
ManualNodes processing_model_of(ManualContext& context, const Spec& spec,
                                const ProseContext& scope);

}  // namespace oddsmith::manual
