#pragma once

#include "core/host/host.hpp"
#include "oddsmith/source_options.hpp"

/// This header reads the catalogs, the cache and the mirror that a user's environment names.
namespace oddsmith::resolve {

SourceOptions options_from_environment(const Host& host);

}  // namespace oddsmith::resolve
