#include "sources/resolver.hpp"

#include <fmt/core.h>

#include "base/address.hpp"
#include "base/failure.hpp"
#include "base/text.hpp"
#include "sources/download.hpp"
#include "sources/names.hpp"

namespace oddsmith::sources {
namespace {

[[noreturn]] void unavailable(const std::string& url, std::string_view cause) {
  const std::string name = short_name(url);
  const std::string remedy = name == "tei:p4"
                                 ? "it has many files: copy them from any machine, and name your "
                                   "tei2.dtd with --source (or map the folder with --catalog)"
                                 : fmt::format(
                                       "get {} on any machine, then run: oddsmith source add {} "
                                       "FILE (or map the address with --catalog)",
                                       url, name);
  throw Failure("no-source", fmt::format("no copy of {} is at hand, and {}", name, cause), remedy,
                Blame::environment);
}

/// From a drive letter or the name of a server on, which may have been joined to a folder.
std::string_view windows_path_in(std::string_view path) {
  const auto colon = path.find(':');
  const bool has_drive = colon != std::string_view::npos && colon > 0 &&
                         is_letter(path[colon - 1]) && (colon == 1 || path[colon - 2] == '/');
  return path.substr(has_drive ? colon - 1 : std::min(path.find(R"(\\)"), path.size()));
}

}  // namespace

std::string cache_key(const std::string& name) {
  std::string url = canonical_url(expand_name(name));
  if (is_remote(url)) return url;
  throw Failure("bad-source", fmt::format("'{}' is not the name of a source", name),
                "give tei:RELEASE, mei:RELEASE or an http or https address");
}

Resolver::Resolver(SourceOptions options, const FileSystem& files)
    : options_(std::move(options)), files_(files), catalogs_(files), cache_(options_.cache_folder) {
  for (const auto& path : options_.catalogs) {
    catalogs_.add(path);
    paths_.insert(path);
  }
}

std::string Resolver::mapped(const xml::Request& request) const {
  std::string address = expand_name(request.address);
  for (const auto& spelling : {request.address, address, canonical_url(address)}) {
    const auto target = catalogs_.resolve(spelling, request.public_id);
    if (!target) continue;
    address = *target;
    break;
  }
  return address;
}

std::string Resolver::locate(const xml::EntityName& name) const {
  const bool is_there = !name.address.empty() && files_.exists(name.address);
  if (auto target =
          catalogs_.resolve(name.address, !is_there || catalogs_.overrides() ? name.public_id : ""))
    return *target;
  if (is_there) return name.address;
  if (auto target = catalogs_.resolve("", name.catalog_key)) return *target;
  const bool is_tei = (name.public_id.starts_with("-//TEI") &&
                       name.public_id.find("//DTD Main D") != std::string::npos) ||
                      (name.address == "tei2.dtd" || name.address.ends_with("/tei2.dtd"));
  return is_tei ? p4_ : name.address;
}

void Resolver::offer_as_p4(const std::string& source) {
  if (ascii_lower(source).ends_with(".dtd")) p4_ = resolve_address("", source);
}

void Resolver::add_catalog_beside(const std::string& document) {
  for (const auto* name : {"catalog", "CATALOG"}) {
    const std::string path = resolve_address(document, name);
    if (files_.exists(path)) catalogs_.add(path);
  }
}

xml::OpenFile Resolver::open(const xml::Request& request) {
  const std::string address = mapped(request);
  if (!files_.exists(address)) return Loader::open(request);
  paths_.insert(address);
  return {{address, address}, files_.open(address)};
}

SourceText Resolver::load(const xml::Request& request) {
  const std::string address = mapped(request);
  if (scheme_of(address).empty() || files_.exists(address)) return read_file(address);
  const std::string url = cache_key(address);
  if (const auto path = cache_.find(url)) return {short_name(url), url, files_.read(*path)};
  if (request.may_download && allows_downloads_) return fetch(url);
  if (address == expand_name("tei:p4"))
    throw Failure("no-source",
                  "no copy of tei:p4 is at hand, and no DOCTYPE of a text causes a download",
                  "name your tei2.dtd with --source, or run 'oddsmith check' on this file once");
  throw Failure("unreadable-file", fmt::format("'{}' is not downloaded: only schemas are", url),
                "keep a copy beside the file that names it, or map the address with --catalog");
}

SourceText Resolver::fetch(const std::string& name) {
  const std::string url = cache_key(name);
  if (options_.offline) unavailable(url, "--offline forbids a download");
  SourceText text{short_name(url), url};
  try {
    text.bytes = download_with_progress(url);
    cache_.store(url, text);
  } catch (const Failure& failure) {
    const std::string& code = failure.diagnostic().code;
    if (code == "unwritable-file") throw;
    const auto* what = code == "download" ? "the download failed" : "the download is unusable";
    unavailable(url, fmt::format("{}: {}", what, failure.what()));
  }
  return text;
}

std::string Resolver::download_with_progress(const std::string& url) const {
  const bool is_mirrored =
      !options_.tei_mirror.empty() && url.starts_with(std::string(tei_site) + '/');
  const std::string actual = is_mirrored ? options_.tei_mirror + url.substr(tei_site.size()) : url;
  const auto tell = [&](std::uint64_t received, std::uint64_t total, bool finished = false) {
    if (options_.on_progress) options_.on_progress({short_name(url), received, total, finished});
  };
  try {
    std::string bytes = download(replace_all(actual, " ", "%20"), tell);
    tell(bytes.size(), bytes.size(), true);
    return bytes;
  } catch (const Failure&) {
    tell(0, 0, true);
    throw;
  }
}

SourceText Resolver::read_file(const std::string& path) {
  // References are URIs, but people write them as paths too, and on Windows with backslashes.
  const std::string with_slashes = replace_all(path, "\\", "/");
  for (const auto& spelling :
       {path, percent_decode(path), with_slashes, percent_decode(with_slashes)}) {
    paths_.insert(spelling);
    if (files_.exists(spelling)) return {spelling, spelling, files_.read(spelling)};
  }
  if (const std::string name = path.substr(path.rfind('/') + 1); is_release(name)) {
    throw Failure("unreadable-file", fmt::format("there is no file '{}'", path),
                  fmt::format("did you mean 'tei:{}'?", name));
  }
  if (const auto windows = windows_path_in(path); !windows.empty()) {
    throw Failure("unreadable-file", fmt::format("'{}' is a path on a Windows drive", windows),
                  "give the path from the folder of this file");
  }
  return {path, path, files_.read(path)};
}

}  // namespace oddsmith::sources
