#pragma once

#include "output/manual/context.hpp"

/// This header makes the chapters and the indexes of a manual's reference part.
namespace oddsmith::manual {

/// Returns the ids of the generated chapters that a project may leave out. The overview is not
/// among them, since it has the credit that the licences of the sources ask for.
StringViews optional_chapters();

/// Returns an overview, the changes, the entries of each kind, and the indexes.
ManualNodes reference_chapters(ManualContext& context);

/// Converts a divGen, which may ask for one of those indexes.
ManualNodes generated_division(ManualContext& context, const xml::Node& element,
                               const ProseContext& scope);

/// Returns a field for each source, with its title, edition and licence.
ManualNodes source_credits(const ManualContext& context);

}  // namespace oddsmith::manual
