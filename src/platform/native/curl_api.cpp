#include "platform/native/curl_api.hpp"

#ifndef CURL_STATICLIB
#include <dlfcn.h>

#include <string>

#include "core/diagnostics/error.hpp"
#endif

namespace oddsmith::platform {

#ifdef CURL_STATICLIB

CurlApi curl_api() {
  return {curl_easy_init,    curl_easy_setopt,   curl_easy_perform,
          curl_easy_getinfo, curl_easy_strerror, curl_easy_cleanup};
}

#else

/// The system's libcurl is loaded here and not at start-up, where it and its dependencies would
/// slow every command. docs/reference/performance.md has the measurement. It stays loaded from then
/// on.
CurlApi curl_api() {
#ifdef __APPLE__
  const std::string file = "/usr/lib/libcurl.4.dylib";
#else
  const std::string file = "libcurl.so.4";
#endif
  void* library = dlopen(file.c_str(), RTLD_NOW);
  if (library == nullptr)
    throw DiagnosticError(Code::download, file + " is not installed", {}, Blame::environment);
  const auto load = [&]<class Function>(Function*& function, const char* name) {
    function = reinterpret_cast<Function*>(dlsym(library, name));
  };
  CurlApi api{};
  load(api.init, "curl_easy_init");
  load(api.setopt, "curl_easy_setopt");
  load(api.perform, "curl_easy_perform");
  load(api.getinfo, "curl_easy_getinfo");
  load(api.strerror, "curl_easy_strerror");
  load(api.cleanup, "curl_easy_cleanup");
  return api;
}

#endif

}  // namespace oddsmith::platform
