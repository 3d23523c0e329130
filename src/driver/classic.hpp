#pragma once

#include "driver/formats.hpp"
#include "oddsmith/build.hpp"
#include "sources/resolver.hpp"

namespace oddsmith::driver {

/// The outputs of a classic ClassicOdd. Those that it did not have in its day come from the P5 ODD
/// that it is carried forward to.
std::vector<OutputFile> build_classic(const BuildRequest& request, Formats formats,
                                      sources::Resolver& resolver, xml::Arena& arena,
                                      Diagnostics& diagnostics);

}  // namespace oddsmith::driver
