#include "platform/windows/atomic_replace.hpp"

#include <fmt/core.h>

#include <list>

#include "core/base/path.hpp"
#include "platform/signals.hpp"
#include "platform/windows/win32.hpp"

namespace oddsmith::platform {
namespace {

/// A virus scanner holds each new file open for a moment.
template <class Step>
bool succeeds_soon(const Step& step) {
  for (DWORD pause = 10; !step(); pause *= 2) {
    const DWORD cause = GetLastError();
    if (pause > 500 || (cause != ERROR_SHARING_VIOLATION && cause != ERROR_ACCESS_DENIED))
      return false;
    Sleep(pause);
  }
  return true;
}

/// A file beside its target, removed again unless it is committed.
class PendingFile {
 public:
  PendingFile(const Path& target, const Host& host) : name_(target.string()), target_(target) {
    const FileStatus status = host.status(name_);
    if (status.is_folder()) fail("it is a folder");
    if (status.is_link && status.exists()) target_ = host.real_path(name_);
    const auto can_replace = [&] {
      return open_handle(to_native_path(target_.string()), GENERIC_WRITE | DELETE) != nullptr;
    };
    if (!succeeds_soon(can_replace) && GetLastError() != ERROR_FILE_NOT_FOUND &&
        GetLastError() != ERROR_PATH_NOT_FOUND)
      fail(last_error_text());
    make_folder(target_.parent(), host);
  }
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile() {
    if (!temporary_.empty()) DeleteFileW(temporary_.c_str());
  }

  /// `serial` tells the temporary files of one run apart.
  void write(std::string_view bytes, std::size_t serial, Durability durability) {
    const UniqueHandle file = create(serial);
    if (!write_all(file.get(), bytes) ||
        (durability == Durability::fsync && FlushFileBuffers(file.get()) == 0))
      fail(last_error_text());
  }

  void commit() {
    const std::wstring target = to_native_path(target_.string());
    if (!succeeds_soon([&] {
          return MoveFileExW(temporary_.c_str(), target.c_str(), MOVEFILE_REPLACE_EXISTING) != 0;
        }))
      fail(last_error_text());
    temporary_.clear();
  }

 private:
  [[noreturn]] void fail(const std::string& cause) const {
    throw DiagnosticError(Code::unwritable_file, fmt::format("cannot write '{}': {}", name_, cause),
                          {}, Blame::environment);
  }

  void make_folder(const Path& folder, const Host& host) const {
    if (folder.empty() || folder.is_root()) return;
    const FileStatus status = host.status(folder.string());
    if (status.is_folder()) return;
    if (status.exists()) fail("Not a directory");
    make_folder(folder.parent(), host);
    if (CreateDirectoryW(to_native_path(folder.string()).c_str(), nullptr) == 0 &&
        GetLastError() != ERROR_ALREADY_EXISTS)
      fail(last_error_text());
  }

  UniqueHandle create(std::size_t serial) {
    for (;; ++serial) {
      std::wstring path = to_native_path(
          (target_.parent() / fmt::format(".oddsmith-{}-{}", GetCurrentProcessId(), serial))
              .string());
      if (UniqueHandle file = open_handle(path, GENERIC_WRITE, CREATE_NEW, FILE_ATTRIBUTE_NORMAL)) {
        temporary_ = std::move(path);
        return file;
      }
      if (GetLastError() != ERROR_FILE_EXISTS) fail(last_error_text());
    }
  }

  std::string name_;
  Path target_;
  std::wstring temporary_;
};

}  // namespace

void replace_atomically(const std::string& folder, const std::vector<OutputFile>& files,
                        Durability durability, const Host& host) {
  const SignalBlocker held_back;
  std::list<PendingFile> pending;
  for (const OutputFile& file : files) {
    const Path target = Path(folder) / file.name;
    // The only device that can be named is NUL, which keeps nothing.
    if (host.status(target.string()).kind == FileStatus::Kind::other) continue;
    PendingFile& next = pending.emplace_back(target, host);
    next.write(file.bytes, pending.size(), durability);
  }
  for (PendingFile& each : pending) each.commit();
}

}  // namespace oddsmith::platform
