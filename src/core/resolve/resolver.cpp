#include "core/resolve/resolver.hpp"

#include <fmt/core.h>

#include "core/base/path.hpp"
#include "core/base/text.hpp"
#include "core/base/uri.hpp"
#include "core/diagnostics/error.hpp"
#include "core/diagnostics/suggestions.hpp"
#include "core/resolve/file_kind.hpp"
#include "core/resolve/release_urls.hpp"
#include "core/resolve/tei_identifiers.hpp"

namespace oddsmith::resolve {
namespace {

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
  throw DiagnosticError(Code::bad_source, fmt::format("'{}' is not the name of a source", name),
                        "give tei:RELEASE, mei:RELEASE or an http or https address");
}

Resolver::Resolver(SourceOptions options, Host& host)
    : options_(std::move(options)),
      files_(std::make_shared<ConfinedHost>(host, options_.roots)),
      remote_files_(std::make_shared<RemoteFiles>(options_, host)) {
  for (const std::string& uri : options_.allowed) allow(resolve_uri("", uri));
  for (const std::string& path : options_.catalogs) {
    files_->allow(path);
    files_->require(path);
    catalogs_.add(path, host);
    paths_.insert(path);
  }
  if (options_.roots.empty()) return;
  for (const std::string& place : catalogs_.referenced_paths()) {
    for (const std::string& spelling : path_variants(place)) allow(spelling);
  }
}

void Resolver::allow(const std::string& uri) {
  if (options_.roots.empty()) return;
  if (scheme_of(uri).empty()) {
    files_->allow(uri);
    return;
  }
  // A schema on the web has its parts beside it.
  const std::string url = canonical_url(uri == "tei:p4" ? expand_name(uri) : uri);
  if (is_remote(url)) allowed_urls_.push_back(resolve_uri(url, "./"));
}

std::string Resolver::mapped(const xml::ResourceRequest& request) const {
  std::string uri = expand_name(request.uri);
  // A catalog may map the whole of MEI's site, where only the published address has a file.
  if (const std::string published = published_url(uri); published != uri) {
    const auto target = catalogs_.resolve(published, "");
    if (target && !catalogs_.resolve(request.uri, "") &&
        (is_remote(*target) || files_->exists(*target)))
      return *target;
  }
  for (const auto& spelling : {request.uri, uri, canonical_url(uri)}) {
    const auto target = catalogs_.resolve(spelling, request.public_id);
    if (!target) continue;
    uri = *target;
    break;
  }
  return uri;
}

std::string Resolver::locate(const xml::EntityName& name) const {
  const bool is_there = !name.uri.empty() && find_existing_variant(name.uri, *files_).has_value();
  if (auto target =
          catalogs_.resolve(name.uri, !is_there || catalogs_.overrides() ? name.public_id : ""))
    return *target;
  if (is_there) return name.uri;
  if (auto target = catalogs_.resolve("", name.catalog_key)) return *target;
  if (auto target = tei_dtd_for(name, p4_)) return *target;
  if (!name.is_in_sgml || name.public_id.empty()) return name.uri;
  return system_catalog_->resolve(name.public_id, *files_).value_or(name.uri);
}

std::string Resolver::absolute_uri(const std::string& uri) const {
  return scheme_of(uri).empty() ? absolute_path(files_->current_folder(), uri) : uri;
}

void Resolver::set_p4_dtd_fallback(const std::string& source) {
  if (ascii_lower(source).ends_with(".dtd")) p4_ = resolve_uri("", source);
}

void Resolver::add_sibling_catalog(const std::string& document) {
  for (const auto* name : {"catalog", "CATALOG"}) {
    const std::string path = resolve_uri(document, name);
    if (files_->exists(path)) catalogs_.add(path, *files_);
  }
}

xml::OpenFile Resolver::open(const xml::ResourceRequest& request) {
  const auto path = find_existing_variant(mapped(request), *files_);
  if (!path) return ResourceLoader::open(request);
  paths_.insert(*path);
  return {{*path, *path}, files_->open(*path)};
}

std::string Resolver::locate_folder(const std::string& path) {
  for (const std::string& spelling : path_variants(path)) {
    if (files_->status(spelling).is_folder()) return spelling;
  }
  files_->require(path);
  return ResourceLoader::locate_folder(path);
}

SourceText Resolver::load(const xml::ResourceRequest& request) {
  const std::string uri = mapped(request);
  if (scheme_of(uri).empty() || files_->exists(uri)) return read_file(uri);
  const std::string url = cache_key(uri);
  const xml::FileKind kind = request.kind == xml::FileKind::any ? kind_by_name(url) : request.kind;
  const bool may_download = request.may_download && allows_downloads_;
  if (auto copy = remote_files_->find(url)) {
    if (!may_download || options_.offline || !is_plainly_not(*copy, kind)) return std::move(*copy);
  }
  if (request.may_download) require_download_allowed(request.uri, url);
  if (may_download) return remote_files_->get(url, kind);
  if (uri == expand_name("tei:p4"))
    throw DiagnosticError(
        Code::no_source,
        "no copy of tei:p4 is available, and no DOCTYPE of a text causes a download",
        "name your tei2.dtd with --source, or run 'oddsmith check' on this file once");
  throw DiagnosticError(
      Code::unreadable_file, fmt::format("'{}' is not downloaded: only schemas are", url),
      "keep a copy beside the file that names it, or map the address with --catalog");
}

void Resolver::require_download_allowed(const std::string& uri, const std::string& url) const {
  const std::string name = short_name(url);
  if (withheld_.contains(uri))
    throw DiagnosticError(
        Code::unreadable_file,
        "entities have built this address, so it may hold the text of a local file, and "
        "is not downloaded",
        "spell the address out, or map it with --catalog");
  if (options_.roots.empty()) return;
  const bool is_release = name != url && name != "tei:p4";
  const bool is_named = std::any_of(allowed_urls_.begin(), allowed_urls_.end(),
                                    [&](const std::string& each) { return url.starts_with(each); });
  if (allows_downloads_ && (is_release || is_named)) return;
  throw DiagnosticError(
      Code::outside_root,
      fmt::format("no copy of {} is available, and --root forbids its download", name),
      name == "tei:p4" ? "name your tei2.dtd with --source, and its folder with --root"
                       : fmt::format("if you trust it, first run: oddsmith source fetch {}", name));
}

SourceText Resolver::fetch(const std::string& name) const {
  return remote_files_->refresh(cache_key(name));
}

SourceText Resolver::read_file(const std::string& path) {
  for (const std::string& spelling : path_variants(path)) {
    paths_.insert(spelling);
    if (files_->exists(spelling)) return {spelling, spelling, files_->read(spelling)};
  }
  for (const std::string& spelling : path_variants(path)) files_->require(spelling);
  if (const std::string name = path.substr(path.rfind('/') + 1); is_release(name)) {
    throw DiagnosticError(Code::unreadable_file, fmt::format("there is no file '{}'", path),
                          suggest(name, "tei:" + name));
  }
  const bool is_on_windows = Path(files_->current_folder()).has_windows_root();
  if (const auto windows = windows_path_in(path); !windows.empty() && !is_on_windows) {
    throw DiagnosticError(Code::unreadable_file,
                          fmt::format("'{}' is a path on a Windows drive", windows),
                          "give the path from the folder of this file");
  }
  return {path, path, files_->read(path)};
}

}  // namespace oddsmith::resolve
