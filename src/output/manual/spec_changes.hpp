#pragma once

#include "output/manual/context.hpp"

/// This header describes how a spec of the customisation differs from that of its source.
namespace oddsmith::manual {

/// Returns the source's version of a spec that the customisation alters, and null for any other.
const Spec* original_of(const ManualContext& context, const Entry& entry);

/// Returns a paragraph for each way in which a spec differs from its original. It compares the two,
/// so a change that had no effect is not in it.
ManualNodes describe_spec_changes(ManualContext& context, const Entry& entry);

}  // namespace oddsmith::manual
