#include "core/resolve/remote_files.hpp"

#include <fmt/core.h>

#include <chrono>

#include "core/base/text.hpp"
#include "core/resolve/file_kind.hpp"
#include "core/resolve/release_urls.hpp"
#include "core/xml/prolog.hpp"

namespace oddsmith::resolve {
namespace {

constexpr int most_attempts = 4;
constexpr std::chrono::milliseconds first_pause(200);

/// Where a server does not tell the length, a cut shows only in the text.
bool is_transient(const DiagnosticError& error) {
  return dynamic_cast<const TransientError*>(&error) != nullptr ||
         error.code() == Code::not_well_formed;
}

}  // namespace

std::optional<SourceText> RemoteFiles::find(const std::string& url) const {
  {
    const std::scoped_lock lock(mutex_);
    if (const auto kept = unstored_.find(url); kept != unstored_.end()) return kept->second;
  }
  const auto path = path_of_copy(url);
  if (!path) return std::nullopt;
  return SourceText{short_name(url), url, host_.read(*path)};
}

std::optional<std::string> RemoteFiles::path_of_copy(const std::string& url) const {
  auto path = cache_.find(url);
  return path ? path : cache_.find(published_url(url));
}

SourceText RemoteFiles::get(const std::string& url, xml::FileKind kind) {
  SourceText text = download_whole(url, kind);
  try {
    cache_.store(url, text);
  } catch (const DiagnosticError& error) {
    const std::scoped_lock lock(mutex_);
    unstored_.insert_or_assign(url, text);
    if (options_.on_cache_fault)
      options_.on_cache_fault(
          to_diagnostic({Code::not_cached,
                         {},
                         fmt::format("{} will be downloaded again: {}", text.name, error.what()),
                         "set XDG_CACHE_HOME to a folder that can be written"}));
  }
  return text;
}

SourceText RemoteFiles::refresh(const std::string& url) const {
  const xml::FileKind kind = kind_by_name(url);
  SourceText text = download_whole(url, kind);
  const auto earlier = kind == xml::FileKind::any ? find(url) : std::nullopt;
  if (earlier && xml::read_prolog(earlier->bytes).document_type() !=
                     xml::read_prolog(text.bytes).document_type())
    throw DiagnosticError(
        Code::bad_source,
        fmt::format("the download of {} has another root than the copy, which stays", url),
        fmt::format("if that is right, first run: oddsmith source remove {}", url),
        Blame::environment);
  cache_.store(url, text);
  return text;
}

void RemoteFiles::add(const std::string& url, const SourceText& text) const {
  const xml::FileKind kind = kind_by_name(url);
  const auto earlier = find(url);
  const bool has_good_copy = earlier && is_of_kind(*earlier, kind);
  require_kind(text, has_good_copy || kind == xml::FileKind::dtd ? kind : xml::FileKind::any);
  cache_.store(url, text);
}

void RemoteFiles::report_unavailable(const std::string& url, std::string_view cause) const {
  const std::string name = short_name(url);
  if (cache_.find(url))
    throw DiagnosticError(Code::no_source,
                          fmt::format("the copy of {} stays as it is, since {}", name, cause), {},
                          Blame::environment);
  const std::string remedy = name == "tei:p4"
                                 ? "it has many files: copy them from any machine, and name your "
                                   "tei2.dtd with --source (or map the folder with --catalog)"
                                 : fmt::format(
                                       "get {} on any machine, then run: oddsmith source add {} "
                                       "FILE (or map the address with --catalog)",
                                       published_url(url), name);
  throw DiagnosticError(Code::no_source,
                        fmt::format("no copy of {} is available, and {}", name, cause), remedy,
                        Blame::environment);
}

SourceText RemoteFiles::download_whole(const std::string& url, xml::FileKind kind) const {
  if (options_.offline) report_unavailable(url, "--offline forbids a download");
  auto pause = first_pause;
  for (int attempt = 1;; ++attempt, pause *= 2) {
    try {
      SourceText text{short_name(url), url, download_once(url)};
      require_kind(text, kind);
      return text;
    } catch (const DiagnosticError& error) {
      if (attempt == most_attempts || !is_transient(error)) {
        const bool has_arrived = error.code() != Code::download;
        report_unavailable(url, fmt::format("the download {}: {}",
                                            has_arrived ? "is unusable" : "failed", error.what()));
      }
    }
    host_.sleep(pause);
  }
}

std::string RemoteFiles::download_once(const std::string& url) const {
  const bool is_mirrored =
      !options_.tei_mirror.empty() && url.starts_with(std::string(tei_site) + '/');
  const std::string actual =
      is_mirrored ? options_.tei_mirror + url.substr(tei_site.size()) : published_url(url);
  const auto tell = [&](std::uint64_t received, std::uint64_t total, bool finished = false) {
    if (options_.on_progress) options_.on_progress({short_name(url), received, total, finished});
  };
  try {
    std::string bytes = host_.fetch(replace_all(actual, " ", "%20"), tell);
    tell(bytes.size(), bytes.size(), true);
    return bytes;
  } catch (const DiagnosticError&) {
    tell(0, 0, true);
    throw;
  }
}

}  // namespace oddsmith::resolve
