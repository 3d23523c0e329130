#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/host/wildcards.hpp"
#include "platform/native/network_settings.hpp"

namespace oddsmith::platform {
namespace {

std::string host_name_of(std::string_view url) {
  url.remove_prefix(std::min(url.find("//") + 2, url.size()));
  url = url.substr(0, url.find_first_of("/?#"));
  url.remove_prefix(url.rfind('@') + 1);
  return ascii_lower(url.substr(0, url.starts_with('[') ? url.find(']') + 1 : url.find(':')));
}

bool is_excepted(const std::string& url, const StringViews& patterns) {
  const std::string name = host_name_of(url);
  return is_for_this_machine(url) ||
         std::any_of(patterns.begin(), patterns.end(), [&](std::string_view each) {
           return each == "<local>" ? !contains(name, '.')
                                    : matches_wildcards(ascii_lower(each), name);
         });
}

}  // namespace

bool is_for_this_machine(const std::string& url) {
  return is_one_of("localhost 127.0.0.1 [::1]", host_name_of(url));
}

std::string proxy_in_scutil_output(std::string_view output, const std::string& url) {
  const std::string scheme = ascii_upper(scheme_of(url));
  const StringViews words = split_whitespace(output);
  bool is_enabled = false;
  std::string server;
  std::string port;
  StringViews exceptions;
  // Each setting reads "KEY : VALUE", and the keys in the list of exceptions are numbers.
  for (std::size_t i = 0; i + 2 < words.size(); ++i) {
    if (words[i + 1] != ":") continue;
    const std::string_view key = words[i];
    const std::string_view value = words[i + 2];
    if (key == scheme + "Enable") is_enabled = value == "1";
    if (key == scheme + "Proxy") server = value;
    if (key == scheme + "Port") port = value;
    if (is_digit(key.front())) exceptions.push_back(value);
  }
  return is_enabled && !is_excepted(url, exceptions) ? server + ':' + port : "";
}

std::string proxy_in_windows_lists(std::string_view proxies, std::string_view exceptions,
                                   const std::string& url) {
  const std::string patterns = replace_all(exceptions, ";", " ");
  if (is_excepted(url, split_whitespace(patterns))) return "";
  const std::string entries = replace_all(proxies, ";", " ");
  const std::string label = ascii_lower(scheme_of(url)) + '=';
  for (const std::string_view entry : split_whitespace(entries)) {
    if (entry.starts_with(label)) return std::string(entry.substr(label.size()));
    if (!contains(entry, '=')) return std::string(entry);
  }
  return "";
}

}  // namespace oddsmith::platform
