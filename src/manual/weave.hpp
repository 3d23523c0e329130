#pragma once

#include "base/diagnostics.hpp"
#include "manual/tree.hpp"
#include "model/compiled_odd.hpp"
#include "xml/arena.hpp"
#include "xml/resource_loader.hpp"

namespace oddsmith::manual {

/// The manual of a schema: the prose of its ODD, and a reference. `loader` supplies the images.
Manual weave(const CompiledOdd& schema, xml::Arena& arena, xml::ResourceLoader& loader,
             Diagnostics& diagnostics);

}  // namespace oddsmith::manual
