#include "platform/posix/atomic_write.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include <deque>
#include <filesystem>

#include "core/diagnostics/error.hpp"
#include "core/host/parallel.hpp"
#include "platform/posix/unique_fd.hpp"
#include "platform/signals.hpp"

namespace oddsmith::platform {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void cannot_write(const fs::path& path, const std::string& cause) {
  throw DiagnosticError(Code::unwritable_file,
                        fmt::format("cannot write '{}': {}", path.string(), cause), {},
                        Blame::environment);
}

/// A file beside its target, removed again unless it is committed.
class TempFile {
 public:
  explicit TempFile(fs::path target) : target_(std::move(target)) {
    std::error_code error;
    // Write through a link, as an editor would, instead of replacing it.
    if (fs::is_symlink(target_, error) && fs::exists(target_, error)) {
      target_ = fs::canonical(target_, error);
    }
    if (fs::is_directory(target_, error)) cannot_write(target_, "it is a folder");
    // Renaming would pass over the file's own protection.
    if (::access(target_.c_str(), W_OK) != 0 && errno == EACCES)
      cannot_write(target_, system_error_text());
    error.clear();
    if (target_.has_parent_path()) fs::create_directories(target_.parent_path(), error);
    // Libraries differ in what they call a file that stands where a folder is due.
    if (error == std::errc::file_exists) error = std::make_error_code(std::errc::not_a_directory);
    if (error) cannot_write(target_, error.message());
  }
  TempFile(const TempFile&) = delete;
  TempFile& operator=(const TempFile&) = delete;
  ~TempFile() {
    if (!path_.empty()) ::unlink(path_.c_str());
  }

  /// `serial` tells the temporary files of one run apart.
  void write(std::string_view bytes, std::size_t serial, Durability durability) {
    UniqueFd file(create(serial));
    struct stat earlier {};
    if (::stat(target_.c_str(), &earlier) == 0) ::fchmod(file.get(), earlier.st_mode & 0777U);
    if (!file.write(bytes) || (durability == Durability::fsync && ::fsync(file.get()) != 0) ||
        !file.close())
      cannot_write(target_, system_error_text());
  }

  void commit() {
    if (::rename(path_.c_str(), target_.c_str()) != 0) cannot_write(target_, system_error_text());
    path_.clear();
  }

 private:
  int create(std::size_t serial) {
    for (;; ++serial) {
      auto path = target_.parent_path() / fmt::format(".oddsmith-{}-{}", ::getpid(), serial);
      const int number = ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
      if (number >= 0) {
        path_ = std::move(path);
        return number;
      }
      if (errno != EEXIST) cannot_write(target_, system_error_text());
    }
  }

  fs::path target_;
  fs::path path_;
};

/// A rename would destroy a device or a pipe, and take from under /dev/stdout the file behind it.
bool write_if_stream(const fs::path& path, std::string_view bytes) {
  const std::optional<int> inherited = descriptor_named(path.string());
  if (std::error_code error; !inherited && !fs::is_other(path, error)) return false;
  const UniqueFd file(inherited ? ::fcntl(*inherited, F_DUPFD_CLOEXEC, 0)
                                : ::open(path.c_str(), O_WRONLY | O_CLOEXEC));
  if (!file || !file.write(bytes)) cannot_write(path, system_error_text());
  return true;
}

}  // namespace

void write_atomically(const std::string& folder, const std::vector<OutputFile>& files,
                      Durability durability, unsigned threads) {
  std::vector<const OutputFile*> ordinary;
  for (const auto& file : files) {
    if (!write_if_stream(fs::path(folder) / file.name, file.bytes)) ordinary.push_back(&file);
  }
  const SignalBlocker held_back;
  std::deque<TempFile> temp_files;
  for (const OutputFile* file : ordinary) temp_files.emplace_back(fs::path(folder) / file->name);
  parallel_for(ordinary.size(), threads, [&](std::size_t index) {
    temp_files[index].write(ordinary[index]->bytes, index + 1, durability);
  });
  for (auto& working : temp_files) working.commit();
}

}  // namespace oddsmith::platform
