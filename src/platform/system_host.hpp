#pragma once

#ifdef _WIN32
#include "platform/windows/windows_host.hpp"
#else
#include "platform/posix/posix_host.hpp"
#endif

/// This header names the Host that is the real machine.
namespace oddsmith::platform {

#ifdef _WIN32
using SystemHost = WindowsHost;
#else
using SystemHost = PosixHost;
#endif

}  // namespace oddsmith::platform
