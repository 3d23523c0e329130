#include "core/host/memory_host.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "core/base/path.hpp"
#include "core/base/uri.hpp"

namespace oddsmith {
namespace {

/// Returns a number that no disk and no other MemoryHost has, so that their files are never the
/// same.
std::uint64_t device_number(const MemoryHost& host) {
  return ~std::uint64_t{reinterpret_cast<std::uintptr_t>(&host)};
}

std::string with_closing_slash(const std::string& folder) {
  return folder.ends_with('/') ? folder : folder + '/';
}

[[noreturn]] void refuse_to_write(const std::string& path, std::string_view cause) {
  throw DiagnosticError(Code::unwritable_file, fmt::format("cannot write '{}': {}", path, cause),
                        {}, Blame::environment);
}

}  // namespace

MemoryHost::MemoryHost(const Files& files, std::string current_folder)
    : current_folder_(std::move(current_folder)) {
  for (const auto& [uri, bytes] : files) set_file(uri, bytes);
}

void MemoryHost::set_file(const std::string& uri, std::string bytes) {
  const std::scoped_lock lock(mutex_);
  if (is_remote(uri)) {
    remote_files_[uri] = std::move(bytes);
  } else {
    put(absolute_path(current_folder_, uri), std::move(bytes));
  }
}

void MemoryHost::set_standard_input(std::string bytes) {
  const std::scoped_lock lock(mutex_);
  input_ = std::move(bytes);
}

std::string MemoryHost::take_printed(StandardStream stream) {
  const std::scoped_lock lock(mutex_);
  return std::exchange(printed_[stream], {});
}

void MemoryHost::put(const std::string& path, std::string bytes) {
  ++change_count_;
  files_[path] = {std::move(bytes), static_cast<std::uint64_t>(change_count_), change_count_};
}

FileStatus MemoryHost::status_at(const std::string& path) const {
  if (const auto found = files_.find(path); found != files_.end()) {
    const File& file = found->second;
    return {.kind = FileStatus::Kind::regular,
            .size = file.bytes.size(),
            .identity = {device_number(*this), file.number},
            .version = file.version};
  }
  const std::string prefix = with_closing_slash(path);
  const auto first_inside = files_.lower_bound(prefix);
  const bool has_file = first_inside != files_.end() && first_inside->first.starts_with(prefix);
  if (!has_file && path != current_folder_) return {};
  return {.kind = FileStatus::Kind::folder,
          .identity = {device_number(*this) - 1, std::hash<std::string>()(path)}};
}

FileStatus MemoryHost::status(const std::string& path) const {
  if (path.empty()) return {};
  const std::scoped_lock lock(mutex_);
  return status_at(real_path(path));
}

std::string MemoryHost::read(const std::string& path) const {
  {
    const std::scoped_lock lock(mutex_);
    if (const auto found = files_.find(real_path(path)); found != files_.end())
      return found->second.bytes;
  }
  if (!exists(path)) throw missing_file_error(path, *this);
  throw DiagnosticError(Code::unreadable_file,
                        fmt::format("cannot read '{}': Is a directory", path));
}

std::unique_ptr<InputStream> MemoryHost::open(const std::string& path) const {
  return memory_stream(read(path));
}

std::vector<FolderEntry> MemoryHost::list(const std::string& folder) const {
  const std::scoped_lock lock(mutex_);
  if (!status_at(real_path(folder)).is_folder())
    throw DiagnosticError(Code::unreadable_file,
                          fmt::format("cannot read '{}': it is no folder", folder));
  const std::string prefix = with_closing_slash(real_path(folder));
  std::set<std::string> names;
  for (auto next = files_.lower_bound(prefix);
       next != files_.end() && next->first.starts_with(prefix); ++next) {
    const std::string below = next->first.substr(prefix.size());
    names.insert(below.substr(0, below.find('/')));
  }
  std::vector<FolderEntry> entries;
  entries.reserve(names.size());
  for (const std::string& name : names) entries.push_back({name, status_at(prefix + name)});
  return entries;
}

std::string MemoryHost::real_path(const std::string& path) const {
  return absolute_path(current_folder_, path);
}

std::string MemoryHost::current_folder() const { return current_folder_; }

void MemoryHost::write(const std::string& folder, const std::vector<OutputFile>& files,
                       Durability /*durability*/) {
  const std::scoped_lock lock(mutex_);
  for (const OutputFile& file : files) {
    const Path path = absolute_path(real_path(folder), file.name);
    if (status_at(path.string()).is_folder()) refuse_to_write(path.string(), "it is a folder");
    for (auto above = path.parent(); !above.empty() && !above.is_root(); above = above.parent()) {
      if (files_.contains(above.string())) refuse_to_write(path.string(), "Not a directory");
    }
  }
  for (const OutputFile& file : files) put(absolute_path(real_path(folder), file.name), file.bytes);
}

void MemoryHost::remove(const std::string& path) {
  const std::scoped_lock lock(mutex_);
  files_.erase(real_path(path));
}

std::string MemoryHost::fetch(const std::string& url, const FetchProgress& /*progress*/) {
  const std::scoped_lock lock(mutex_);
  if (const auto found = remote_files_.find(url); found != remote_files_.end())
    return found->second;
  throw DiagnosticError(Code::download, "there is nothing at this address", {}, Blame::environment);
}

std::string MemoryHost::environment_variable(const std::string& /*name*/) const { return {}; }

std::string MemoryHost::cache_folder() const { return "/cache"; }

unsigned MemoryHost::thread_count() const { return 1; }

void MemoryHost::sleep(std::chrono::milliseconds /*time*/) {}

std::string MemoryHost::read_standard_input() {
  const std::scoped_lock lock(mutex_);
  return std::exchange(input_, {});
}

bool MemoryHost::print(StandardStream stream, std::string_view text) {
  const std::scoped_lock lock(mutex_);
  printed_[stream] += text;
  return true;
}

bool MemoryHost::is_terminal(StandardStream /*stream*/) const { return false; }

}  // namespace oddsmith
