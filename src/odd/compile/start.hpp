#pragma once

#include "odd/compile/working_schema.hpp"

/// This header chooses the elements that may be the root of a document.
namespace oddsmith::compile {

/// Leaves their keys in the settings. Reports an error if there is none.
WorkingSchema choose_start(WorkingSchema working, Diagnostics& diagnostics);

}  // namespace oddsmith::compile
