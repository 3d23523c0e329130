#pragma once

#include "app/commands/formats.hpp"
#include "core/resolve/resolver.hpp"
#include "oddsmith/build.hpp"

namespace oddsmith::commands {

/// The outputs of a classic ClassicOdd. Those that it did not have in its day come from the P5 ODD
/// that it is carried forward to.
std::vector<OutputFile> build_classic(const BuildRequest& request, Formats formats,
                                      resolve::Resolver& resolver, xml::Arena& arena,
                                      Diagnostics& diagnostics);

}  // namespace oddsmith::commands
