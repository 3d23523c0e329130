#pragma once

#include "base/diagnostics.hpp"
#include "manual/tree.hpp"
#include "model/schema.hpp"
#include "xml/loader.hpp"
#include "xml/store.hpp"

namespace oddsmith::manual {

/// The manual of a schema: the prose of its ODD, and a reference. `loader` supplies the images.
Manual weave(const CompiledOdd& schema, xml::Arena& arena, xml::ResourceLoader& loader,
             Diagnostics& diagnostics);

}  // namespace oddsmith::manual
