#pragma once

#include <string>

#include "base/diagnostics.hpp"
#include "model/compiled_odd.hpp"

namespace oddsmith::write {

/// An XML DTD in one file, with no parameter entities. What it loses is reported in notes.
std::string dtd(const CompiledOdd& schema, Diagnostics& diagnostics);

}  // namespace oddsmith::write
