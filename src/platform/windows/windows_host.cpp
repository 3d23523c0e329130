#include "platform/windows/windows_host.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <thread>

#include "core/base/path.hpp"
#include "core/base/text.hpp"
#include "platform/native/download.hpp"
#include "platform/windows/atomic_replace.hpp"
#include "platform/windows/win32.hpp"

namespace oddsmith::platform {
namespace {

[[noreturn]] void cannot_read(const std::string& path, const std::string& cause,
                              Blame blame = Blame::input) {
  throw DiagnosticError(Code::unreadable_file, fmt::format("cannot read '{}': {}", path, cause), {},
                        blame);
}

class HandleStream : public InputStream {
 public:
  HandleStream(std::string name, UniqueHandle file)
      : name_(std::move(name)), file_(std::move(file)) {}

  std::size_t read(std::span<char> buffer) override {
    std::size_t given = 0;
    for (DWORD count = 1; count > 0 && given < buffer.size(); given += count) {
      const auto wanted = static_cast<DWORD>(buffer.size() - given);
      if (ReadFile(file_.get(), &buffer[given], wanted, &count, nullptr) == 0 &&
          GetLastError() != ERROR_BROKEN_PIPE)
        cannot_read(name_, last_error_text());
    }
    return given;
  }

 private:
  std::string name_;
  UniqueHandle file_;
};

std::uint64_t joined(DWORD high, DWORD low) { return std::uint64_t{high} << 32U | low; }

/// A file that OneDrive keeps is a reparse point too, but it stands for no other name.
bool is_link(const std::wstring& path) {
  const DWORD attributes = GetFileAttributesW(path.c_str());
  if (attributes == INVALID_FILE_ATTRIBUTES || (attributes & FILE_ATTRIBUTE_REPARSE_POINT) == 0)
    return false;
  const UniqueHandle file = open_handle(path, 0, OPEN_EXISTING,
                                        FILE_FLAG_BACKUP_SEMANTICS | FILE_FLAG_OPEN_REPARSE_POINT);
  FILE_ATTRIBUTE_TAG_INFO found{};
  return !file ||
         GetFileInformationByHandleEx(file.get(), FileAttributeTagInfo, &found, sizeof found) ==
             0 ||
         IsReparseTagNameSurrogate(found.ReparseTag);
}

HANDLE handle_of(StandardStream stream) {
  return GetStdHandle(stream == StandardStream::output ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
}

/// A console takes UTF-16, whatever its code page is.
bool write_to_console(HANDLE console, std::string_view text) {
  const std::wstring wide = to_utf16(text);
  DWORD count = 0;
  for (std::wstring_view rest = wide; !rest.empty(); rest.remove_prefix(count)) {
    if (WriteConsoleW(console, rest.data(), static_cast<DWORD>(rest.size()), &count, nullptr) == 0)
      return false;
  }
  return true;
}

}  // namespace

FileStatus WindowsHost::status(const std::string& path) const {
  const std::wstring native = to_native_path(path);
  FileStatus result{.is_link = is_link(native)};
  const UniqueHandle file = open_handle(native, FILE_READ_ATTRIBUTES);
  if (!file) return result;
  result.kind = FileStatus::Kind::other;
  BY_HANDLE_FILE_INFORMATION found{};
  if (GetFileType(file.get()) != FILE_TYPE_DISK ||
      GetFileInformationByHandle(file.get(), &found) == 0)
    return result;
  const bool is_folder = (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
  result.kind = is_folder ? FileStatus::Kind::folder : FileStatus::Kind::regular;
  result.size = joined(found.nFileSizeHigh, found.nFileSizeLow);
  result.identity = {found.dwVolumeSerialNumber, joined(found.nFileIndexHigh, found.nFileIndexLow)};
  // Some network drives give their files no numbers.
  if (result.identity.second == 0)
    result.identity.second = std::hash<std::string>()(ascii_lower(real_path(path)));
  result.version = static_cast<std::int64_t>(
      joined(found.ftLastWriteTime.dwHighDateTime, found.ftLastWriteTime.dwLowDateTime));
  return result;
}

std::string WindowsHost::read(const std::string& path) const {
  const std::unique_ptr<InputStream> stream = open(path);
  return read_all(*stream, path, status(path).size);
}

std::unique_ptr<InputStream> WindowsHost::open(const std::string& path) const {
  UniqueHandle file =
      open_handle(to_native_path(path), GENERIC_READ, OPEN_EXISTING, FILE_FLAG_SEQUENTIAL_SCAN);
  if (file) return std::make_unique<HandleStream>(path, std::move(file));
  const bool is_denied = GetLastError() == ERROR_ACCESS_DENIED;
  const std::string cause = last_error_text();
  const FileStatus found = status(path);
  if (!found.exists() && !is_denied) throw missing_file_error(path, *this);
  cannot_read(path, found.is_folder() ? "Is a directory" : cause);
}

std::vector<FolderEntry> WindowsHost::list(const std::string& folder) const {
  std::wstring pattern = to_native_path(folder);
  pattern += pattern.ends_with(L'\\') ? L"*" : L"\\*";
  WIN32_FIND_DATAW found{};
  HANDLE first = FindFirstFileW(pattern.c_str(), &found);
  if (first == INVALID_HANDLE_VALUE) cannot_read(folder, last_error_text(), Blame::environment);
  const std::unique_ptr<void, decltype(&FindClose)> search(first, FindClose);
  std::vector<FolderEntry> entries;
  do {
    const std::string name = to_utf8(found.cFileName);
    if (name != "." && name != "..")
      entries.push_back({name, status((Path(folder) / name).string())});
  } while (FindNextFileW(search.get(), &found) != 0);
  if (GetLastError() != ERROR_NO_MORE_FILES)
    cannot_read(folder, last_error_text(), Blame::environment);
  std::sort(entries.begin(), entries.end(),
            [](const FolderEntry& a, const FolderEntry& b) { return a.name < b.name; });
  return entries;
}

std::string WindowsHost::real_path(const std::string& path) const {
  // As on other systems, a name with a backslash is one that its folder does not have.
  if (contains(path, '\\')) {
    const Path folder = Path(path).parent();
    if (contains(folder.string(), '\\') && folder.is_root()) return "";
    return (Path(real_path(folder.empty() ? "." : folder.string())) / Path(path).filename())
        .string();
  }
  const Path whole = from_native_path(to_native_path(path));
  if (!whole.is_absolute()) return "";
  Path rest;
  for (Path above = whole;; above = above.parent()) {
    const UniqueHandle file = open_handle(to_native_path(above.string()), 0);
    const std::wstring real = !file ? L"" : filled_by([&](wchar_t* buffer, DWORD size) {
      return GetFinalPathNameByHandleW(file.get(), buffer, size, 0);
    });
    if (!real.empty()) return absolute_path(from_native_path(real), rest.string());
    if (above.is_root()) return absolute_path("", whole.string());
    rest = Path(above.filename()) / rest;
  }
}

std::string WindowsHost::current_folder() const {
  return from_native_path(
      filled_by([](wchar_t* buffer, DWORD size) { return GetCurrentDirectoryW(size, buffer); }));
}

void WindowsHost::write(const std::string& folder, const std::vector<OutputFile>& files,
                        Durability durability) {
  replace_atomically(folder, files, durability, *this);
}

void WindowsHost::remove(const std::string& path) {
  const std::wstring native = to_native_path(path);
  const FileStatus found = status(path);
  if (!found.exists() && !found.is_link) return;
  if ((found.is_folder() ? RemoveDirectoryW(native.c_str()) : DeleteFileW(native.c_str())) != 0)
    return;
  throw DiagnosticError(Code::unwritable_file,
                        fmt::format("cannot remove '{}': {}", path, last_error_text()), {},
                        Blame::environment);
}

std::string WindowsHost::fetch(const std::string& url, const FetchProgress& progress) {
  return download(url, progress, *this);
}

std::string WindowsHost::environment_variable(const std::string& name) const {
  const std::wstring wide = to_utf16(name);
  return to_utf8(filled_by([&](wchar_t* buffer, DWORD size) {
    return GetEnvironmentVariableW(wide.c_str(), buffer, size);
  }));
}

std::string WindowsHost::cache_folder() const {
  const std::string named = environment_variable("XDG_CACHE_HOME");
  return replace_all(named.empty() ? environment_variable("LOCALAPPDATA") : named, "\\", "/");
}

unsigned WindowsHost::thread_count() const { return std::thread::hardware_concurrency(); }

void WindowsHost::sleep(std::chrono::milliseconds time) { Sleep(static_cast<DWORD>(time.count())); }

std::string WindowsHost::read_standard_input() {
  HANDLE copy = nullptr;
  if (DuplicateHandle(GetCurrentProcess(), GetStdHandle(STD_INPUT_HANDLE), GetCurrentProcess(),
                      &copy, 0, FALSE, DUPLICATE_SAME_ACCESS) == 0)
    cannot_read("-", last_error_text());
  HandleStream stream("-", UniqueHandle(copy));
  return read_all(stream, "-");
}

bool WindowsHost::print(StandardStream stream, std::string_view text) {
  HANDLE handle = handle_of(stream);
  DWORD mode = 0;
  const bool is_written =
      GetConsoleMode(handle, &mode) != 0 ? write_to_console(handle, text) : write_all(handle, text);
  if (stream == StandardStream::error) return is_written;
  if (!is_written) has_lost_output_ = true;
  return !has_lost_output_;
}

/// A console counts only if it can be made to heed the escape sequences of a terminal.
bool WindowsHost::is_terminal(StandardStream stream) const {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(stream), &mode) != 0 &&
         SetConsoleMode(handle_of(stream), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

}  // namespace oddsmith::platform
