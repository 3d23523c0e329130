#pragma once

#include <string>

#include "core/host/host.hpp"

/// This header finds the proxy and the certificates that the system is set up with.
namespace oddsmith::platform {

/// Returns the proxy as "host:port", or "" if the connection is direct.
std::string system_proxy_for(const std::string& url);

/// Returns the file of trusted certificates, or "" where libcurl asks the system for them.
std::string system_certificate_file(const Host& host);

/// Reads the proxy for a URL from what `scutil --proxy` prints on macOS.
std::string proxy_in_scutil_output(std::string_view output, const std::string& url);

/// Reads the proxy for a URL from the two lists of the internet settings of Windows, such as
/// "http=a:80;https=b:80" and "*.example.org;<local>".
std::string proxy_in_windows_lists(std::string_view proxies, std::string_view exceptions,
                                   const std::string& url);

/// No system sends a request for the machine itself to a proxy.
bool is_for_this_machine(const std::string& url);

}  // namespace oddsmith::platform
