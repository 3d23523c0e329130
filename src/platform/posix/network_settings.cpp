#include "platform/native/network_settings.hpp"

#include <array>
#include <cstdio>
#include <memory>

namespace oddsmith::platform {

#ifdef __APPLE__

std::string system_proxy_for(const std::string& url) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> pipe(popen("/usr/sbin/scutil --proxy", "r"),
                                                             pclose);
  if (!pipe) return "";
  std::array<char, 1U << 14U> output{};
  const std::size_t size = std::fread(output.data(), 1, output.size(), pipe.get());
  return proxy_in_scutil_output({output.data(), size}, url);
}

std::string system_certificate_file(const Host& /*host*/) { return ""; }

#else

/// On Linux, only variables of the environment name a proxy.
std::string system_proxy_for(const std::string& /*url*/) { return ""; }

/// These are the places of Debian and Arch, of Fedora, of openSUSE, and of Alpine.
std::string system_certificate_file(const Host& host) {
  for (const char* path :
       {"/etc/ssl/certs/ca-certificates.crt", "/etc/pki/ca-trust/extracted/pem/tls-ca-bundle.pem",
        "/etc/ssl/ca-bundle.pem", "/etc/ssl/cert.pem"}) {
    if (host.exists(path)) return path;
  }
  return "";
}

#endif

}  // namespace oddsmith::platform
