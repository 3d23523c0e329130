#include "core/base/uri.hpp"

#include <fmt/core.h>

#include <charconv>

#include "core/base/path.hpp"
#include "core/base/text.hpp"

namespace oddsmith {
namespace {

/// RFC 8089 and its appendix E give the forms for a drive and for a server.
std::string path_of_file_url(std::string_view url) {
  std::string path = percent_decode(url.substr(std::string_view("file:").size()));
  if (ascii_lower(path).starts_with("//localhost/")) path.erase(0, path.find('/', 2));
  const std::size_t slashes = std::min(path.find_first_not_of('/'), path.size());
  std::string rest = path.substr(slashes);
  if (slashes == 0 || starts_with_drive(rest)) return rest;
  return (slashes == 1 || slashes == 3 ? "/" : "//") + rest;
}

std::string join_paths(std::string_view base, std::string_view reference) {
  std::string path = (Path(base).parent() / reference).normalized().string();
  // A folder keeps its slash, or else what is joined to it would take the place of its name.
  const bool is_dots = path == "." || path == ".." || path.ends_with("/..");
  return is_dots ? path + '/' : path;
}

std::string join_urls(std::string_view base, std::string_view reference) {
  if (reference.starts_with("//")) return fmt::format("{}:{}", scheme_of(base), reference);
  base = base.substr(0, base.find_first_of("?#"));
  const auto path_start = std::min(base.find('/', base.find("//") + 2), base.size());
  const std::string_view path = path_start < base.size() ? base.substr(path_start) : "/";
  // In a URL, "C:/" is a folder like any other.
  const std::string below = (reference.starts_with('/') ? "" : "./") + std::string(reference);
  return std::string(base.substr(0, path_start)) + join_paths(path, below);
}

}  // namespace

std::string_view scheme_of(std::string_view uri) {
  const auto colon = uri.find(':');
  if (colon == std::string_view::npos || colon < 2 || !is_letter(uri.front())) return {};
  const std::string_view scheme = uri.substr(0, colon);
  const auto fits = [](char c) {
    return is_letter(c) || is_digit(c) || c == '+' || c == '-' || c == '.';
  };
  return std::all_of(scheme.begin(), scheme.end(), fits) ? scheme : std::string_view();
}

bool is_remote(std::string_view uri) {
  const std::string scheme = ascii_lower(scheme_of(uri));
  return scheme == "http" || scheme == "https";
}

std::string resolve_uri(std::string_view base, std::string_view reference) {
  if (reference.empty()) return std::string(base);
  const std::string scheme = ascii_lower(scheme_of(reference));
  if (scheme == "file") return join_paths(is_remote(base) ? "" : base, path_of_file_url(reference));
  if (!scheme.empty()) return std::string(reference);
  return is_remote(base) ? join_urls(base, reference) : join_paths(base, reference);
}

std::vector<std::string> path_variants(const std::string& path) {
  std::vector<std::string> all{path};
  const std::string with_slashes = replace_all(path, "\\", "/");
  for (const std::string& each :
       {percent_decode(path), with_slashes, percent_decode(with_slashes)}) {
    if (!contains(all, each)) all.push_back(each);
  }
  // The host of a file: URL may be this machine.
  if (const auto slash = path.find('/', 2); path.starts_with("//") && slash != std::string::npos)
    all.push_back(path.substr(slash));
  return all;
}

bool has_valid_percent_escapes(std::string_view uri) {
  for (auto at = uri.find('%'); at != std::string_view::npos; at = uri.find('%', at + 1)) {
    if (at + 2 >= uri.size() || !is_hex_digit(uri[at + 1]) || !is_hex_digit(uri[at + 2]))
      return false;
  }
  return true;
}

std::string percent_decode(std::string_view text) {
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    unsigned byte = 0;
    const char* digits = text.data() + i + 1;
    const bool escape = text[i] == '%' && i + 2 < text.size() &&
                        std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2 &&
                        byte != 0;
    result += escape ? static_cast<char>(byte) : text[i];
    if (escape) i += 2;
  }
  return result;
}

std::string path_to_uri(std::string_view path) {
  const std::size_t drive_size = starts_with_drive(path) ? 2 : 0;
  const std::string_view start = drive_size > 0           ? "file:///"
                                 : path.starts_with("//") ? "file:"
                                 : path.starts_with('/')  ? "file://"
                                                          : "";
  return fmt::format("{}{}{}", start, path.substr(0, drive_size),
                     replace_all(percent_encode(path.substr(drive_size)), "%2F", "/"));
}

std::string percent_encode(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (is_letter(c) || is_digit(c) || contains(std::string_view("-._~"), c)) {
      result += c;
    } else {
      result += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
  }
  return result;
}

}  // namespace oddsmith
