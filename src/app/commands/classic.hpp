#pragma once

#include "app/commands/formats.hpp"
#include "core/resolve/resolver.hpp"
#include "oddsmith/build.hpp"

/// This header builds a classic Odd, which the command `build` hands over to it.
namespace oddsmith::commands {

/// Returns the outputs of a classic Odd. Those that it did not have in its day come from the
/// P5 ODD that it is carried forward to.
std::vector<OutputFile> build_classic(const BuildRequest& request, Formats formats,
                                      resolve::Resolver& resolver, xml::Arena& arena,
                                      Diagnostics& diagnostics);

}  // namespace oddsmith::commands
