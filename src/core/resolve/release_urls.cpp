#include "core/resolve/release_urls.hpp"

#include <fmt/core.h>

#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/diagnostics/error.hpp"

namespace oddsmith::resolve {
namespace {

constexpr std::string_view mei_site =
    "https://raw.githubusercontent.com/music-encoding/schema/refs/heads/main/";

std::string vault() { return fmt::format("{}/Vault/P5/", tei_site); }

std::string release_of(const std::string& name) {
  std::string release = name.substr(name.find(':') + 1);
  if (release.empty() && name == "tei:") return "current";
  if (is_release(release)) return release;
  throw DiagnosticError(Code::bad_source, fmt::format("'{}' names no release", name),
                        "write it as in tei:4.11.0, tei:current or mei:5.0");
}

}  // namespace

bool is_release(std::string_view text) {
  return text == "current" || text == "dev" ||
         (!text.empty() && is_digit(text.front()) &&
          text.find_first_not_of("0123456789.") == std::string_view::npos);
}

std::string expand_name(const std::string& name) {
  if (name == "tei:p4") return fmt::format("{}/Vault/P4/xml/schema/dtd/tei2.dtd", tei_site);
  if (scheme_of(name) == "tei") {
    return fmt::format("{}{}/xml/tei/odd/p5subset.xml", vault(), release_of(name));
  }
  if (scheme_of(name) == "mei") {
    return fmt::format("{0}{1}/mei-source_canonicalized_v{1}.xml", mei_site, release_of(name));
  }
  return name;
}

std::string published_url(const std::string& url) {
  if (url == expand_name("mei:current")) return expand_name(std::string(latest_mei));
  if (url == expand_name("mei:dev"))
    return fmt::format("{}dev/mei-source_canonicalized_v6.0-dev.xml", mei_site);
  return url;
}

std::string short_name(const std::string& url) {
  if (url == expand_name("tei:p4")) return "tei:p4";
  for (const auto& [scheme, stem] : {std::pair{"tei", vault()}, {"mei", std::string(mei_site)}}) {
    if (!url.starts_with(stem)) continue;
    const std::string release = url.substr(stem.size(), url.find('/', stem.size()) - stem.size());
    std::string name = fmt::format("{}:{}", scheme, release);
    if (is_release(release) && expand_name(name) == url) return name;
  }
  return url;
}

std::string canonical_url(const std::string& url) {
  for (const std::string_view site :
       {"http://www.tei-c.org/", "http://tei-c.org/", "https://tei-c.org/"}) {
    if (url.starts_with(site)) return fmt::format("{}/{}", tei_site, url.substr(site.size()));
  }
  return url;
}

std::string preset_url(const std::string& release, std::string_view preset) {
  if (scheme_of(release) == "mei") {
    const std::string number =
        release_of(release == "mei:current" ? std::string(latest_mei) : release);
    return fmt::format(
        "https://raw.githubusercontent.com/music-encoding/music-encoding/{}/customizations/{}.xml",
        number == "dev" ? "develop" : 'v' + number, percent_encode(preset));
  }
  return fmt::format("{}{}/xml/tei/Exemplars/{}.odd", vault(), release_of(release),
                     percent_encode(preset));
}

}  // namespace oddsmith::resolve
