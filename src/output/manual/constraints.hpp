#pragma once

#include "output/manual/context.hpp"

/// This header describes constraints to an encoder, by the messages that they give.
namespace oddsmith::manual {

/// Returns a glossary of the constraints, each with its description, its messages and its code.
ManualNodes constraints_of(ManualContext& context, const std::vector<Constraint>& constraints,
                           const ProseContext& scope);

}  // namespace oddsmith::manual
