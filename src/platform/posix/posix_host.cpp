#include "platform/posix/posix_host.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sched.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <thread>

#include "platform/native/download.hpp"
#include "platform/posix/atomic_write.hpp"
#include "platform/posix/file_stream.hpp"

namespace oddsmith::platform {
namespace {

FileStatus::Kind kind_of(mode_t mode) {
  if (S_ISREG(mode)) return FileStatus::Kind::regular;
  return S_ISDIR(mode) ? FileStatus::Kind::folder : FileStatus::Kind::other;
}

FileStatus::Alias alias_of(const std::string& path) {
  const std::optional<int> descriptor = descriptor_named(path);
  if (!descriptor) return FileStatus::Alias::none;
  return *descriptor == STDOUT_FILENO ? FileStatus::Alias::standard_output
                                      : FileStatus::Alias::other_stream;
}

bool is_incoming_pipe(int descriptor) {
  struct stat found {};
  return ::fstat(descriptor, &found) == 0 && S_ISFIFO(found.st_mode) &&
         (::fcntl(descriptor, F_GETFL) & O_ACCMODE) == O_RDONLY;
}

std::unique_ptr<FileStream> open_file(const std::string& path, const Host& host) {
  const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0 && errno == ENOENT) throw missing_file_error(path, host);
  return std::make_unique<FileStream>(path, descriptor);
}

std::FILE* file_of(StandardStream stream) {
  return stream == StandardStream::output ? stdout : stderr;
}

}  // namespace

FileStatus PosixHost::status(const std::string& path) const {
  FileStatus result{.alias = alias_of(path)};
  struct stat found {};
  if (::lstat(path.c_str(), &found) != 0) return result;
  result.is_link = S_ISLNK(found.st_mode);
  if (result.is_link && ::stat(path.c_str(), &found) != 0) return result;
  result.kind = kind_of(found.st_mode);
  result.size = static_cast<std::uint64_t>(found.st_size);
  result.identity = {static_cast<std::uint64_t>(found.st_dev), found.st_ino};
#ifdef __APPLE__
  const timespec changed = found.st_ctimespec;
#else
  const timespec changed = found.st_ctim;
#endif
  result.version = changed.tv_sec * 1'000'000'000 + changed.tv_nsec;
  return result;
}

std::optional<std::string> PosixHost::read_if_pipe(const std::string& path) const {
  const std::optional<int> descriptor = descriptor_named(path);
  if (!descriptor || !is_incoming_pipe(*descriptor)) return std::nullopt;
  const std::scoped_lock lock(mutex_);
  if (!pipes_.contains(*descriptor))
    pipes_.emplace(*descriptor,
                   FileStream(path, ::fcntl(*descriptor, F_DUPFD_CLOEXEC, 0)).read_all());
  return pipes_.at(*descriptor);
}

std::string PosixHost::read(const std::string& path) const {
  if (auto bytes = read_if_pipe(path)) return std::move(*bytes);
  return open_file(path, *this)->read_all();
}

std::unique_ptr<InputStream> PosixHost::open(const std::string& path) const {
  if (auto bytes = read_if_pipe(path)) return memory_stream(std::move(*bytes));
  return open_file(path, *this);
}

std::vector<FolderEntry> PosixHost::list(const std::string& folder) const {
  std::vector<FolderEntry> entries;
  std::error_code error;
  for (std::filesystem::directory_iterator next(folder, error); !error && next != end(next);
       next.increment(error))
    entries.push_back({next->path().filename().string(), status(next->path().string())});
  if (error) {
    throw DiagnosticError(Code::unreadable_file,
                          fmt::format("cannot read '{}': {}", folder, error.message()), {},
                          Blame::environment);
  }
  std::sort(entries.begin(), entries.end(),
            [](const FolderEntry& a, const FolderEntry& b) { return a.name < b.name; });
  return entries;
}

std::string PosixHost::real_path(const std::string& path) const {
  std::error_code ignored;
  const auto real =
      std::filesystem::weakly_canonical(std::filesystem::absolute(path, ignored), ignored);
  return (real.has_filename() ? real : real.parent_path()).string();
}

std::string PosixHost::current_folder() const {
  std::error_code ignored;
  return std::filesystem::current_path(ignored).string();
}

void PosixHost::write(const std::string& folder, const std::vector<OutputFile>& files,
                      Durability durability) {
  write_atomically(folder, files, durability, thread_count());
}

void PosixHost::remove(const std::string& path) {
  std::error_code error;
  std::filesystem::remove(path, error);
  if (!error) return;
  throw DiagnosticError(Code::unwritable_file,
                        fmt::format("cannot remove '{}': {}", path, error.message()), {},
                        Blame::environment);
}

std::string PosixHost::fetch(const std::string& url, const FetchProgress& progress) {
  return download(url, progress, *this);
}

std::string PosixHost::environment_variable(const std::string& name) const {
  const char* value = std::getenv(name.c_str());
  return value == nullptr ? "" : value;
}

std::string PosixHost::cache_folder() const {
  if (std::string named = environment_variable("XDG_CACHE_HOME"); !named.empty()) return named;
  const std::string home = environment_variable("HOME");
  return home.empty() ? "" : home + "/.cache";
}

/// In a container, this process may be allowed few of the machine's cores.
unsigned PosixHost::thread_count() const {
#ifdef __linux__
  cpu_set_t allowed{};
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
    return static_cast<unsigned>(CPU_COUNT(&allowed));
#endif
  return std::thread::hardware_concurrency();
}

void PosixHost::sleep(std::chrono::milliseconds time) { std::this_thread::sleep_for(time); }

/// It may be a socket, as some editors give, which /dev/stdin cannot open.
std::string PosixHost::read_standard_input() {
  return FileStream("-", ::fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)).read_all();
}

bool PosixHost::print(StandardStream stream, std::string_view text) {
  std::FILE* file = file_of(stream);
  const bool is_written =
      text.empty() || std::fwrite(text.data(), 1, text.size(), file) == text.size();
  return is_written && std::fflush(file) == 0 && std::ferror(file) == 0;
}

bool PosixHost::is_terminal(StandardStream stream) const {
  return ::isatty(::fileno(file_of(stream))) != 0;
}

}  // namespace oddsmith::platform
