#include "platform/native/network_settings.hpp"

#include "platform/windows/win32.hpp"

// This header needs windows.h before it.
#include <winhttp.h>

namespace oddsmith::platform {
namespace {

/// Frees a string that WinHTTP has made, and returns its text.
std::string take_string(wchar_t* text) {
  const std::unique_ptr<wchar_t, decltype(&GlobalFree)> owner(text, GlobalFree);
  return text == nullptr ? "" : to_utf8(text);
}

/// Runs the script that chooses a proxy. With no address, the script is looked for on the network.
std::string proxy_by_script(const std::string& script, const std::string& url) {
  const std::unique_ptr<void, decltype(&WinHttpCloseHandle)> session(
      WinHttpOpen(L"oddsmith", WINHTTP_ACCESS_TYPE_NO_PROXY, nullptr, nullptr, 0),
      WinHttpCloseHandle);
  const std::wstring address = to_utf16(script);
  WINHTTP_AUTOPROXY_OPTIONS options{};
  options.fAutoLogonIfChallenged = TRUE;
  if (script.empty()) {
    options.dwFlags = WINHTTP_AUTOPROXY_AUTO_DETECT;
    options.dwAutoDetectFlags = WINHTTP_AUTO_DETECT_TYPE_DHCP | WINHTTP_AUTO_DETECT_TYPE_DNS_A;
  } else {
    options.dwFlags = WINHTTP_AUTOPROXY_CONFIG_URL;
    options.lpszAutoConfigUrl = address.c_str();
  }
  WINHTTP_PROXY_INFO chosen{};
  if (!session ||
      WinHttpGetProxyForUrl(session.get(), to_utf16(url).c_str(), &options, &chosen) == 0)
    return "";
  return proxy_in_windows_lists(take_string(chosen.lpszProxy), take_string(chosen.lpszProxyBypass),
                                url);
}

}  // namespace

std::string system_proxy_for(const std::string& url) {
  WINHTTP_CURRENT_USER_IE_PROXY_CONFIG settings{};
  if (is_for_this_machine(url) || WinHttpGetIEProxyConfigForCurrentUser(&settings) == 0) return "";
  const std::string script = take_string(settings.lpszAutoConfigUrl);
  const std::string proxies = take_string(settings.lpszProxy);
  const std::string exceptions = take_string(settings.lpszProxyBypass);
  // Detection is on by default and takes seconds, so a proxy that somebody has named goes first.
  if (script.empty() && !proxies.empty()) return proxy_in_windows_lists(proxies, exceptions, url);
  return script.empty() && settings.fAutoDetect == 0 ? "" : proxy_by_script(script, url);
}

std::string system_certificate_file(const Host& /*host*/) { return ""; }

}  // namespace oddsmith::platform
