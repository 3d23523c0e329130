#pragma once

#include <curl/curl.h>

/// This header gives the functions of libcurl, whether that is linked in or loaded on demand.
namespace oddsmith::platform {

struct CurlApi {
  decltype(&curl_easy_init) init;
  decltype(&curl_easy_setopt) setopt;
  decltype(&curl_easy_perform) perform;
  decltype(&curl_easy_getinfo) getinfo;
  decltype(&curl_easy_strerror) strerror;
  decltype(&curl_easy_cleanup) cleanup;
};

/// Throws DiagnosticError if the library is not installed.
CurlApi curl_api();

}  // namespace oddsmith::platform
