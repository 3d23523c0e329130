#pragma once

#include "core/host/host.hpp"

/// This header downloads files with libcurl.
namespace oddsmith::platform {

/// Returns the whole body of an HTTP or HTTPS resource, or throws DiagnosticError with the cause.
std::string download(const std::string& url, const FetchProgress& progress, const Host& host);

}  // namespace oddsmith::platform
