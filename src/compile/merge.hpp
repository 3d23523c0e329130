#pragma once

#include "compile/draft.hpp"
#include "compile/gather.hpp"
#include "xml/store.hpp"

namespace oddsmith::compile {

/// Stage 3: applies the customisation's specs, each by its mode, and takes in its RELAX NG.
Draft merge(Draft draft, Customisation customisation, xml::Store& store, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
