#include "platform/windows/win32.hpp"

#include <array>

#include "core/base/path.hpp"
#include "core/base/text.hpp"

namespace oddsmith::platform {
namespace {

constexpr std::wstring_view long_prefix = LR"(\\?\)";
constexpr std::wstring_view long_server_prefix = LR"(\\?\UNC\)";

}  // namespace

std::wstring to_utf16(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  const int size = static_cast<int>(text.size());
  wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size));
  return wide;
}

std::string to_utf8(std::wstring_view text) {
  std::string bytes(3 * text.size(), '\0');
  bytes.resize(WideCharToMultiByte(CP_UTF8, 0, text.data(), static_cast<int>(text.size()),
                                   bytes.data(), static_cast<int>(bytes.size()), nullptr, nullptr));
  return bytes;
}

std::wstring to_native_path(const std::string& path) {
  constexpr const wchar_t* invalid = L"<invalid>";
  if (path.find_first_of("\\:?", starts_with_drive(path) ? 2 : 0) != std::string::npos)
    return invalid;
  const std::wstring wide = to_utf16(path);
  std::wstring full = filled_by([&](wchar_t* buffer, DWORD size) {
    return GetFullPathNameW(wide.c_str(), size, buffer, nullptr);
  });
  if (full.empty()) return full;
  if (full.starts_with(LR"(\\.\)")) return iequals(Path(path).filename(), "NUL") ? full : invalid;
  if (full.starts_with(LR"(\\)")) return std::wstring(long_server_prefix) + full.substr(2);
  return std::wstring(long_prefix) + full;
}

std::string from_native_path(std::wstring_view path) {
  std::string start;
  if (path.starts_with(long_server_prefix)) {
    path.remove_prefix(long_server_prefix.size());
    start = "//";
  } else if (path.starts_with(long_prefix)) {
    path.remove_prefix(long_prefix.size());
  }
  return start + replace_all(to_utf8(path), "\\", "/");
}

UniqueHandle open_handle(const std::wstring& path, DWORD access, DWORD disposition, DWORD flags) {
  HANDLE handle =
      CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                  nullptr, disposition, flags, nullptr);
  return UniqueHandle(handle == INVALID_HANDLE_VALUE ? nullptr : handle);
}

bool write_all(HANDLE file, std::string_view bytes) {
  constexpr std::size_t piece = 1U << 24U;
  for (DWORD count = 0; !bytes.empty(); bytes.remove_prefix(count)) {
    if (WriteFile(file, bytes.data(), static_cast<DWORD>(std::min(bytes.size(), piece)), &count,
                  nullptr) == 0)
      return false;
  }
  return true;
}

std::string last_error_text() {
  const DWORD code = GetLastError();
  switch (code) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND: return "No such file or directory";
    case ERROR_ACCESS_DENIED: return "Permission denied";
    case ERROR_DIRECTORY: return "Not a directory";
    case ERROR_DISK_FULL: return "No space left on device";
    case ERROR_INVALID_NAME: return "Windows does not allow this name";
    case ERROR_SHARING_VIOLATION: return "another program has it open";
    default: break;
  }
  std::array<wchar_t, 512> words{};
  const DWORD size = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS,
                                    nullptr, code, 0, words.data(), words.size(), nullptr);
  return size == 0 ? "error " + std::to_string(code)
                   : std::string(trim(to_utf8({words.data(), size})));
}

}  // namespace oddsmith::platform
