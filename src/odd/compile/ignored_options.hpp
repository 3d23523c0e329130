#pragma once

#include "odd/compile/compile.hpp"
#include "odd/compile/gather.hpp"

/// This header reports the options that have no effect on an ODD, since the caller may believe that
/// they had one.
namespace oddsmith::compile {

void note_ignored_source_option(const Customisation& customisation, const Options& options,
                                Diagnostics& diagnostics);

void note_absent_language(const SpecSet& spec_set, const Options& options,
                          Diagnostics& diagnostics);

}  // namespace oddsmith::compile
