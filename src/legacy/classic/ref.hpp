#pragma once

#include <string>

#include "legacy/classic/classic_odd.hpp"

/// This header does the work of OddRef, the processor of the 1991 system that made the reference
/// part of the Guidelines.
namespace oddsmith::classic {

/// Returns the crystals in alphabetical order, with what can be worked out about each. The result
/// is in the syntax of the Odd that it comes from.
std::string ref(const ClassicOdd& odd);

}  // namespace oddsmith::classic
