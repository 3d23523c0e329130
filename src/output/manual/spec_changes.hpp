#pragma once

#include "output/manual/context.hpp"

namespace oddsmith::manual {

/// What the source says of a spec that the customisation alters; null for any other.
const Spec* original_of(const ManualContext& context, const Entry& entry);

/// A paragraph for each way in which a spec differs from its original. It compares the two, so a
/// change that had no effect is not in it.
ManualNodes describe_spec_changes(ManualContext& context, const Entry& entry);

}  // namespace oddsmith::manual
