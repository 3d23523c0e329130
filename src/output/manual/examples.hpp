#pragma once

#include "output/manual/context.hpp"

/// This header chooses and converts examples, so that none teaches what the schema forbids.
namespace oddsmith::manual {

/// Converts an egXML or an eg. One from a source gets a caution if it is not valid here.
ManualNodes example(ManualContext& context, const xml::Node& element, const ProseContext& scope);

struct Examples {
  ManualNodes leading;  ///< These are the project's own, or else the first from the source.
  ManualNodes further;
};

/// Converts the exempla of a spec or an attribute. Those from a source that are not valid here are
/// left out, but one of them stays if there is no other.
Examples examples_of(ManualContext& context, const Declaration& declaration,
                     const ProseContext& scope);

}  // namespace oddsmith::manual
