#include "platform/process.hpp"

#include <winsock2.h>

#include <array>

#include "core/host/wildcards.hpp"
#include "platform/windows/win32.hpp"

// This header needs windows.h before it.
#include <shellapi.h>

namespace oddsmith::platform {

/// The arguments of main() have lost every character that the system's code page lacks.
std::vector<std::string> start_process(int /*argc*/, char** /*argv*/, const Host& host) {
  int count = 0;
  const std::unique_ptr<wchar_t*, decltype(&LocalFree)> words(
      CommandLineToArgvW(GetCommandLineW(), &count), LocalFree);
  std::vector<std::string> arguments;
  for (int i = 1; i < count; ++i) {
    std::string& argument = arguments.emplace_back(from_native_path(words.get()[i]));
    // PowerShell completes a folder as "my texts\", and Windows reads that as an escaped quote.
    if (argument.ends_with('"')) argument.back() = '/';
  }
  return expand_wildcards(arguments, host);
}

bool has_own_window() {
  std::array<DWORD, 2> processes{};
  DWORD mode = 0;
  return GetConsoleProcessList(processes.data(), processes.size()) == 1 &&
         GetConsoleMode(GetStdHandle(STD_OUTPUT_HANDLE), &mode) != 0;
}

std::size_t read_some_standard_input(std::span<char> buffer) {
  DWORD count = 0;
  const BOOL is_read = ReadFile(GetStdHandle(STD_INPUT_HANDLE), buffer.data(),
                                static_cast<DWORD>(buffer.size()), &count, nullptr);
  return is_read == 0 ? 0 : count;
}

bool open_browser(const std::string& uri) {
  constexpr INT_PTR last_error_code = 32;
  HINSTANCE outcome =
      ShellExecuteW(nullptr, L"open", to_utf16(uri).c_str(), nullptr, nullptr, SW_SHOWNORMAL);
  return reinterpret_cast<INT_PTR>(outcome) > last_error_code;
}

/// Here SO_REUSEADDR would let another process take the port over.
void allow_address_reuse(std::intptr_t socket) {
  const BOOL yes = TRUE;
  setsockopt(static_cast<SOCKET>(socket), SOL_SOCKET, SO_EXCLUSIVEADDRUSE,
             reinterpret_cast<const char*>(&yes), sizeof yes);
}

}  // namespace oddsmith::platform
