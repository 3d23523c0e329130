#include <gtest/gtest.h>

#include "platform/native/network_settings.hpp"

namespace oddsmith::platform {
namespace {

TEST(ProxyLists, OfWindowsGoBySchemeAndByException) {
  const auto proxy = [](const char* url) {
    return proxy_in_windows_lists("http=a:1;https=b:2", "*.Example.org;<local>", url);
  };
  EXPECT_EQ(proxy("http://example.com/"), "a:1");
  EXPECT_EQ(proxy("https://example.com/www.example.org"), "b:2");
  for (const char* direct :
       {"https://me@www.example.org:8/", "http://intranet/", "http://127.0.0.1:8"})
    EXPECT_EQ(proxy(direct), "") << direct;
  EXPECT_EQ(proxy_in_windows_lists("c:3", "", "https://example.com"), "c:3");
}

TEST(ProxyLists, OfMacosCountOnlyWhenEnabled) {
  constexpr std::string_view output = R"(<dictionary> {
    ExceptionsList : <array> {
      0 : *.local
    }
    HTTPEnable : 0
    HTTPPort : 1
    HTTPProxy : a
    HTTPSEnable : 1
    HTTPSPort : 2
    HTTPSProxy : b
  })";
  EXPECT_EQ(proxy_in_scutil_output(output, "https://example.org/"), "b:2");
  EXPECT_EQ(proxy_in_scutil_output(output, "http://example.org/"), "");
  EXPECT_EQ(proxy_in_scutil_output(output, "https://desk.local/"), "");
}

}  // namespace
}  // namespace oddsmith::platform
