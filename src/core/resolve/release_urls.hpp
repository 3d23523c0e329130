#pragma once

#include <string>
#include <string_view>

/// This header maps the short names of sources, such as "tei:4.11.0", to their URLs and back.
namespace oddsmith::resolve {

inline constexpr std::string_view default_source = "tei:current";
inline constexpr std::string_view latest_mei = "mei:5.1";
inline constexpr std::string_view tei_site = "https://www.tei-c.org";

/// Returns whether a text is like "4.11.0" or "current".
bool is_release(std::string_view text);

/// Returns the URL of a short name, and any other URI as it is. Throws DiagnosticError for a faulty
/// name.
std::string expand_name(const std::string& name);

/// Returns where a file can be downloaded. That is its URL, except for mei:current and mei:dev. MEI
/// gives those no lasting address, so their URLs serve only as keys in catalogs and the cache.
std::string published_url(const std::string& url);

/// Returns the short name of a URL if it has one, or else the URL.
std::string short_name(const std::string& url);

/// Returns one spelling for the several that lead to the TEI's site.
std::string canonical_url(const std::string& url);

/// Returns where the TEI or MEI publishes one of its customisations, for a release such as
/// "tei:4.11.0" or "mei:5.1".
std::string preset_url(const std::string& release, std::string_view preset);

}  // namespace oddsmith::resolve
