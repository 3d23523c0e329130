#pragma once

#include "core/diagnostics/diagnostics.hpp"
#include "core/xml/arena.hpp"
#include "core/xml/resource_loader.hpp"
#include "output/manual/options.hpp"
#include "output/manual/tree.hpp"
#include "schema/model/compiled_odd.hpp"

/// This header builds the manual of an ODD. Knuth's literate programming calls this step weaving.
namespace oddsmith::manual {

/// Returns the manual of a schema: the prose of its ODD, and a reference. `loader` supplies the
/// images. Throws DiagnosticError if an option is faulty.
Manual weave(const CompiledOdd& schema, xml::Arena& arena, xml::ResourceLoader& loader,
             const WeaveOptions& options, Diagnostics& diagnostics);

/// Returns a manual whose reference is only the entry of one spec. Its links lead nowhere.
Manual weave_entry(const CompiledOdd& schema, const Spec& spec, xml::Arena& arena,
                   xml::ResourceLoader& loader, const WeaveOptions& options);

}  // namespace oddsmith::manual
