#pragma once

#include "core/xml/arena.hpp"
#include "schema/model/compiled_odd.hpp"

/// This header compiles the whole of a customisation's sources, so that the customisation can be
/// compared with them.
namespace oddsmith::compile {

/// Returns the keys of the roots of a source: those that it names, or else ODD's default ones, or
/// else those of `wanted` that it has, or else all its elements.
StringViews roots_of_source(const SpecSet& source, const StringViews& wanted);

/// Compiles every spec of the sources as one schema. What they leave unsaid is taken from the
/// settings of their customisation. Returns null if that makes no legal grammar.
std::shared_ptr<const CompiledOdd> compile_base_schema(const std::vector<const SpecSet*>& sources,
                                                       const SchemaSpec& customised,
                                                       xml::Arena& arena);

}  // namespace oddsmith::compile
