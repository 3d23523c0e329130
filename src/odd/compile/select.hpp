#pragma once

#include <functional>

#include "odd/compile/gather.hpp"
#include "odd/compile/working_schema.hpp"

namespace oddsmith::compile {

/// The vocabulary that a selection draws on; null, after an error, if it cannot be had.
using FindSource = std::function<const SpecSet*(const Selection&)>;

/// Stage 2: takes from the sources the specs that the customisation asks for.
WorkingSchema select(const Customisation& customisation, const FindSource& find_source,
                     Diagnostics& diagnostics);

}  // namespace oddsmith::compile
