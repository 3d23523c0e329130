#pragma once

#include <functional>

#include "odd/compile/gather.hpp"
#include "odd/compile/working_schema.hpp"

/// This header is stage 2 of the compiler, which selects modules and single specs from the sources.
namespace oddsmith::compile {

/// Returns the specs that a selection draws on, or null, after an error, if they cannot be had.
using FindSource = std::function<const SpecSet*(const Selection&)>;

/// Takes from the sources the specs that the customisation asks for.
WorkingSchema select(const Customisation& customisation, const FindSource& find_source,
                     Diagnostics& diagnostics);

}  // namespace oddsmith::compile
