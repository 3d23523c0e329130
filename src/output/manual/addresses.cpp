#include "output/manual/addresses.hpp"

#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/diagnostics/error.hpp"

namespace oddsmith::manual {

std::string as_url(std::string_view uri) {
  std::string url;

  for (std::size_t i = 0; i < uri.size(); ++i) {
    const char c = uri[i];
    const bool is_plain = contains(std::string_view(":/?@!$&'()*+,;="), c) ||
                          (c == '#' && uri.find('#') == i) ||
                          (c == '%' && has_valid_percent_escapes(uri.substr(i, 3)));
    url += is_plain ? std::string(1, c) : percent_encode(uri.substr(i, 1));
  }
  return url;
}

std::optional<std::string> absolute_url(std::string_view uri) {
  const std::string scheme = ascii_lower(scheme_of(uri));
  if (scheme == "doi" && !bare_doi(uri).empty())
    return as_url("https://doi.org/" +
                  replace_all(replace_all(bare_doi(uri), "#", "%23"), "?", "%3F"));
  if (scheme.empty() || !is_one_of("http https ftp mailto", scheme) ||
      uri.find_first_not_of("/#", scheme.size() + 1) == std::string_view::npos)
    return std::nullopt;
  return as_url(uri);
}

std::optional<std::string> relative_url(std::string_view reference) {
  // A browser takes what stands before such a colon for a scheme, even the letter of a drive.
  const bool has_scheme = contains(reference.substr(0, reference.find_first_of("/?#")), ':');
  if (reference.empty() || has_scheme || reference.starts_with('#') ||
      reference.starts_with("\\\\"))
    return std::nullopt;
  return as_url(replace_all(reference, "\\", "/"));
}

std::string home_url(std::string_view address) {
  if (auto url = absolute_url(address)) return std::move(*url);
  if (auto url = relative_url(address); url && !address.starts_with("www.")) return std::move(*url);
  throw DiagnosticError(
      Code::usage, "'" + std::string(address) + "' is not the address of a web site",
      "start it with https://, or give a relative one such as ../", Blame::environment);
}

std::string_view bare_doi(std::string_view text) {
  for (const std::string_view prefix : {"doi:", "https://", "http://", "dx.", "doi.org/"}) {
    if (iequals(text.substr(0, prefix.size()), prefix)) text = trim(text.substr(prefix.size()));
  }
  return text.starts_with("10.") && contains(text, '/') ? text : "";
}

}  // namespace oddsmith::manual
