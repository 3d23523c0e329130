#pragma once

#include <windows.h>

#include <memory>
#include <string>
#include <string_view>

/// This header converts between the program's strings and those of Windows, and owns its handles.
namespace oddsmith::platform {

std::wstring to_utf16(std::string_view text);
std::string to_utf8(std::wstring_view text);

/// Returns the absolute path in the form that has no limit on its length. Windows finds no file at
/// what is returned for a path with a backslash, a stream of a file, or a device other than NUL. So
/// a name from a document cannot mean more here than it does on other systems.
std::wstring to_native_path(const std::string& path);
std::string from_native_path(std::wstring_view path);

/// Calls a function of Windows that fills a buffer, or returns the size that it needs. The result
/// is empty if the function fails.
template <class Function>
std::wstring filled_by(const Function& function) {
  std::wstring text(MAX_PATH, L'\0');
  for (;;) {
    const DWORD size = function(text.data(), static_cast<DWORD>(text.size()));
    const bool fits = size < text.size();
    text.resize(size);
    if (fits) return text;
  }
}

struct CloseWin32Handle {
  void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using UniqueHandle = std::unique_ptr<void, CloseWin32Handle>;

/// Opens a file or a folder, and lets other programs go on using it. It returns null on failure.
UniqueHandle open_handle(const std::wstring& path, DWORD access, DWORD disposition = OPEN_EXISTING,
                         DWORD flags = FILE_FLAG_BACKUP_SEMANTICS);

/// Returns false unless all was written.
bool write_all(HANDLE file, std::string_view bytes);

/// Returns what the last call said. The common causes have the words of other systems.
std::string last_error_text();

}  // namespace oddsmith::platform
